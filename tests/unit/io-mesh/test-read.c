/* Small files written here. tests/cli/test_formats.py has those of another program. */
#include <string.h>

#include "hypersphere/error.h"
#include "io/mesh/mesh-file.h"

/* The tetrahedron of every sample. */
static const double corners[4][3] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
static const int faces[4][3] = {{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}};

#define POINTS "1 1 1\n1 -1 -1\n-1 1 -1\n-1 -1 1\n"
#define FACES "3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n"
#define OBJ_POINTS "v 1 1 1\nv 1 -1 -1\nv -1 1 -1\nv -1 -1 1\n"
#define PLY_XYZ "property float x\nproperty float y\nproperty float z\n"
#define PLY_FACE "element face 4\nproperty list uchar int vertex_indices\n"
#define MSH(version) "$MeshFormat\n" version " 0 8\n$EndMeshFormat\n"
#define MSH_BALL                                                                                   \
    MSH("2.2") "$Nodes\n5\n1 1 1 1\n2 1 -1 -1\n3 -1 1 -1\n4 -1 -1 1\n5 0 0 0\n$EndNodes\n"
#define TETRAHEDRA "1 4 0 1 2 3 5\n2 4 0 1 4 2 5\n3 4 0 1 3 4 5\n4 4 0 2 4 3 5\n"
#define FACET(a, b, c)                                                                             \
    "facet normal 0 0 0\nouter loop\nvertex " a "\nvertex " b "\nvertex " c "\nendloop\nendfacet"  \
    "\n"

static HsMesh *parse(const void *data, size_t size, GPtrArray *notes, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    return hs_mesh_file_parse(bytes, notes, NULL, error);
}

static void assert_tetrahedron(const void *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsMesh) mesh = parse(data, size, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(hs_mesh_validate(mesh, NULL));
    g_assert_cmpint(mesh->n_vertices, ==, 4);
    for (int v = 0; v < 4; v++) {
        const HsVec3 corner = {corners[v][0], corners[v][1], corners[v][2]};
        g_assert_cmpfloat(hs_vec3_distance(mesh->vertices[v], hs_vec3_normalize(corner)), <, 1e-6);
    }
}

static void assert_refused(const void *data, size_t size, HsErrorCode code, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(parse(data, size, NULL, &error));
    if (!strstr(error->message, words))
        g_error("“%s” does not say “%s”", error->message, words);
    g_assert_error(error, HS_ERROR, (int)code);
}

static void assert_text_refused(const char *text, HsErrorCode code, const char *words)
{
    assert_refused(text, strlen(text), code, words);
}

static const struct {
    const char *name, *text;
} samples[] = {
    {"off", "OFF\n4 4 6\n" POINTS FACES},
    {"off-with-colours-and-comments", "# by hand\r\nCOFF 4 4 0\r\n1 1 1 9 9 9 9\r\n\r\n1 -1 -1 9 9 "
                                      "9 9 # b\r\n-1 1 -1 9 9 9 9\r\n-1 -1 1 9 9 9 9\r\n"
                                      "3 0 1 2 0.5 0.5 0.5\r\n3 0 3 1 7\r\n3 0 2 3\r\n3 1 3 2"},
    {"off-wound-the-other-way", "OFF4 4 0\n" POINTS "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"},
    {"off-without-faces", "OFF\n4 0 0\n" POINTS},
    {"obj",
     "mtllib a.mtl\no Ball\n" OBJ_POINTS
     "vn 0 0 1\ns off\nf 1 2 3\nf 1/1 4/1 2/1\nf 1//1 3//1 \\\n4//1\nf -3/1/1 -1/1/1 -2/1/1\n"},
    {"ply-with-other-elements",
     "ply\nformat ascii 1.0\ncomment x\nelement camera 1\nproperty list uchar float view\n"
     "element vertex 4\n" PLY_XYZ PLY_FACE
     "element edge 1\nproperty int a\nend_header\n2 0.5 nan\n" POINTS FACES "7\n"},
    {"stl", "solid vertex\n" FACET("1 1 1", "1 -1 -1", "-1 1 -1")
                FACET("1 1 1", "-1 -1 1", "1 -1 -1") FACET("1 1 1", "-1 1 -1", "-1 -1 1")
                    FACET("1 -1 -1", "-1 -1 1", "-1 1 -1") "endsolid vertex\n"},
    {"gmsh-2-with-sparse-tags",
     MSH("2.2") "$PhysicalNames\n1\n2 1 \"$Nodes\"\n$EndPhysicalNames\n"
                "$Nodes\n4\n70 1 1 1\n8 1 -1 -1\n900000000 -1 1 -1\n1 -1 -1 "
                "1\n$EndNodes\n$Elements\n6\n1 15 0 8\n"
                "2 2 2 1 1 70 8 900000000\n3 2 0 70 1 8\n4 2 1 5 70 900000000 1\n5 2 0 8 1 "
                "900000000\n6 4 0 1 8 70 900000000\n$EndElements\n"},
    {"gmsh-4-with-parameters", MSH("4.1") "$Nodes\n2 4 1 4\n0 1 1 1\n1\n1 1 1\n2 1 1 3\n2\n3\n4\n1 "
                                          "-1 -1 0 0\n-1 1 -1 0 0\n-1 -1 1 0 0\n$EndNodes\n"
                                          "$Elements\n2 5 1 5\n1 1 1 1\n1 1 2\n2 1 2 4\n2 1 2 3\n3 "
                                          "1 4 2\n4 1 3 4\n5 2 4 3\n$EndElements\n"},
    {"off-with-both-sides-of-each-face",
     "OFF\n4 8 0\n" POINTS FACES "3 1 0 2\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"},
    {"gmsh-with-faces-in-two-groups",
     MSH_BALL "$Elements\n6\n1 2 1 7 1 2 3\n2 2 1 8 1 2 3\n3 2 1 7 1 4 2\n4 2 1 7 1 3 4\n5 2 1 7 2 "
              "4 3\n6 2 1 8 4 2 1\n$EndElements\n"},
    {"gmsh-with-tetrahedra-alone", MSH_BALL "$Elements\n4\n" TETRAHEDRA "$EndElements\n"},
    {"gmsh-with-tetrahedra-in-two-groups",
     MSH_BALL "$Elements\n8\n" TETRAHEDRA TETRAHEDRA "$EndElements\n"},
    {"gmsh-with-inner-faces-and-part-of-the-boundary",
     MSH_BALL "$Elements\n6\n" TETRAHEDRA "5 2 0 1 2 5\n6 2 0 1 2 3\n$EndElements\n"},
    {"a-list-of-x-y-z-with-a-repeat", POINTS "1 -1 -1\n"},
    {"a-list-off-the-origin", "11 1 1\n11 -1 -1\n9 1 -1\n9 -1 1\n"},
    {"a-list-of-places", "Lat;Lon\n35,26439;45\n-35,26439;315\n-35,26439;135\n35,26439;225\n"},
};

static void test_text(const void *text)
{
    assert_tetrahedron(text, strlen(text));
    g_autofree char *marked = g_strconcat("\ufeff", text, NULL);
    assert_tetrahedron(marked, strlen(marked));
    gsize size;
    g_autofree char *wide = g_convert(marked, -1, "UTF-16LE", "UTF-8", NULL, &size, NULL);
    assert_tetrahedron(wide, size);
}

static void put(GString *file, bool big_endian, uint32_t word)
{
    word = big_endian ? GUINT32_TO_BE(word) : GUINT32_TO_LE(word);
    g_string_append_len(file, (const char *)&word, sizeof word);
}

static void put_corner(GString *file, bool big_endian, int vertex)
{
    const uint32_t one = 0x3f800000, sign = 0x80000000;
    for (int i = 0; i < 3; i++)
        put(file, big_endian, corners[vertex][i] > 0 ? one : one | sign);
}

/* Big-endian, with the count of each face in 32 bits. OFF has a count of colours after it. */
static void put_body(GString *file, bool off)
{
    for (int v = 0; v < 4; v++)
        put_corner(file, true, v);
    for (int t = 0; t < 4; t++) {
        put(file, true, 3);
        for (int i = 0; i < 3; i++)
            put(file, true, faces[t][i]);
        if (off)
            put(file, true, 0);
    }
}

static void assert_whole_only(const GString *file)
{
    assert_tetrahedron(file->str, file->len);
    assert_refused(file->str, file->len - 9, HS_ERROR_INPUT, "cut off");
}

static void test_binary_off(void)
{
    g_autoptr(GString) file = g_string_new("OFF BINARY\n");
    for (int i = 0; i < 3; i++)
        put(file, true, 4);
    put_body(file, true);
    assert_whole_only(file);
}

static void test_big_endian_ply(void)
{
    g_autoptr(GString) file =
        g_string_new("ply\r\nformat binary_big_endian 1.0\r\nelement vertex 4\r\n" PLY_XYZ
                     "element face 4\nproperty list uint32 int vertex_index\nend_header\r\n");
    put_body(file, false);
    assert_whole_only(file);
}

/* Its first vertex begins with the byte of a line feed. */
static void test_ply_after_cr(void)
{
    const char file[] =
        "ply\rformat binary_little_endian 1.0\relement vertex 4\rproperty char x\r"
        "property char y\rproperty char z\rend_header\r\n\n\n\n\xf6\xf6\xf6\n\xf6\xf6\xf6\n";
    assert_tetrahedron(file, sizeof file - 1);
}

static GString *binary_stl(uint32_t claimed)
{
    GString *file = g_string_new(NULL);
    g_string_printf(file, "%-80s", "solid, though binary");
    put(file, false, claimed);
    for (int t = 0; t < 4; t++) {
        g_string_append_len(file, (char[12]){0}, 12);
        for (int i = 0; i < 3; i++)
            put_corner(file, false, faces[t][i]);
        g_string_append_len(file, (char[2]){0}, 2);
    }
    return file;
}

static void test_binary_stl(void)
{
    g_autoptr(GString) file = binary_stl(4);
    assert_whole_only(file);
}

static void test_polygons(void)
{
    const char *cube =
        "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
        "f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(HsMesh) mesh = parse(cube, strlen(cube), notes, NULL);
    g_assert_cmpint(mesh->n_triangles, ==, 12);
    g_assert_cmpstr(notes->pdata[0], ==, "Cut 6 polygons into triangles.");
}

/* A cube as one hexahedron, as one of order 2, as two prisms, and as six pyramids. */
static void test_solids(void)
{
    const char *const elements[] = {
        "1\n1 5 0 1 2 3 4 5 6 7 8\n",
        "2\n1 17 0 1 2 3 4 5 6 7 8 9 9 9 9 9 9 9 9 9 9 9 9\n2 15 0 1\n",
        "2\n1 6 0 1 2 3 5 6 7\n2 6 0 1 3 4 5 7 8\n",
        "6\n1 7 0 1 2 3 4 9\n2 7 0 8 7 6 5 9\n3 7 0 5 6 2 1 9\n4 7 0 6 7 3 2 9\n5 7 0 7 8 4 3 9\n6 "
        "7 0 8 5 1 4 9\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(elements); i++) {
        g_autofree char *text = g_strconcat(
            MSH("2.2") "$Nodes\n9\n1 -1 -1 -1\n2 1 -1 -1\n3 1 1 -1\n4 -1 1 -1\n5 -1 -1 1\n6 1 -1 "
                       "1\n7 1 1 1\n8 -1 1 1\n9 0 0 0\n$EndNodes\n$Elements\n",
            elements[i], "$EndElements\n", NULL);
        g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(HsMesh) mesh = parse(text, strlen(text), notes, NULL);
        g_assert_cmpint(mesh->n_triangles, ==, 12);
        g_assert_cmpstr(notes->pdata[0], ==, "Took the boundary of the volume mesh.");
        for (guint k = 0; k < notes->len; k++)
            g_assert_null(strstr(notes->pdata[k], "turned"));
    }
}

static void test_claims(void)
{
    const char *const texts[] = {
        "OFF\n4000000000 4 0\n" POINTS FACES,
        "OFF\n4 4000000000 0\n" POINTS FACES,
        "ply\nformat ascii 1.0\nelement vertex 4000000000\n" PLY_XYZ "end_header\n" POINTS,
        MSH("2.2") "$Nodes\n4000000000\n1 1 1 1\n",
        MSH("4.1") "$Nodes\n1 4000000000 1 4000000000\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_text_refused(texts[i], HS_ERROR_LIMIT, ": 4000000000 ");
    g_autoptr(GString) stl = binary_stl(4000000000U);
    assert_refused(stl->str, stl->len, HS_ERROR_LIMIT, "4000000000 triangles");
    assert_text_refused("OFF\n10000000 4 0\n" POINTS FACES, HS_ERROR_INPUT,
                        "too short for 10000000");
}

static void test_faults(void)
{
    const char *const cases[][2] = {
        {"OFF\n4 3 0\n" POINTS "3 0 1 2\n3 0 3 1\n3 0 2 3\n", "riangle 0"},
        {"OFF\n4 4 0\n" POINTS "3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 4\n", "riangle 3"},
        {"OFF\n4 4 0\n1 1 1\n1 -1\n-1 1 -1\n-1 -1 1\n" FACES, "line 4: the line ends too soon"},
        {"OFF\n4 4 0\n1 1 nan\n" POINTS FACES, "line 3: “nan”"},
        {"OFF\n4 4 0\n" POINTS "3 0 1 2\n", "cut off"},
        {OBJ_POINTS "f 1 2\n", "line 5: a face has fewer than three"},
        {OBJ_POINTS "f 0 1 4\n", "line 5: a face names a vertex that is not"},
        {"ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nend_header\n" POINTS,
         "no x, y and z"},
        {MSH("4.0"), "version 4.0"},
        {MSH("2.2") "$Nodes\n2\n1 1 1 1\n1 0 0 1\n$EndNodes\n", "node 1 has been given twice"},
        {"solid\n" FACET("1 1 1", "1 -1 -1", "-1 1 -1") "facet\nouter loop\nvertex 1 1 1\n",
         "cut off"},
        {"<?xml version=\"1.0\"?>\n<VTKFile>", "VTK"},
        {"10 10\n20 10\n15 20\n12 14\n", "hemisphere"},
        {"1 1 1\n1 -1 -1\n-1 1 n/a\n-1 -1 1\n", "after leaving out 1 line"},
        {"0 10\n120 10\n", "at least 4 points"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_text_refused(cases[i][0], HS_ERROR_INPUT, cases[i][1]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *path = g_strconcat("/mesh-file/reads-", samples[i].name, NULL);
        g_test_add_data_func(path, samples[i].text, test_text);
    }
    g_test_add_func("/mesh-file/reads-binary-off", test_binary_off);
    g_test_add_func("/mesh-file/reads-big-endian-ply", test_big_endian_ply);
    g_test_add_func("/mesh-file/binary-ply-may-begin-with-a-line-feed", test_ply_after_cr);
    g_test_add_func("/mesh-file/reads-binary-stl-whose-title-says-solid", test_binary_stl);
    g_test_add_func("/mesh-file/polygons-are-cut-into-triangles", test_polygons);
    g_test_add_func("/mesh-file/solids-of-each-shape-give-their-boundary", test_solids);
    g_test_add_func("/mesh-file/a-claim-of-four-billion-is-refused", test_claims);
    g_test_add_func("/mesh-file/a-fault-is-named-by-line-or-triangle", test_faults);
    return g_test_run();
}
