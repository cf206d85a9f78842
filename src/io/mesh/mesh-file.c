#include "io/mesh/mesh-file.h"

#include "io/input.h"
#include "io/mesh/formats.h"
#include "io/mesh/solids.h"
#include "io/text.h"
#include "surface/bodies.h"

typedef void (*Parser)(HsScanner *scanner, HsFaces *faces);

/* The first word outside comments and code fences, and in `file` all from its line on. */
static HsSpan first_word(HsSpan *file)
{
    for (HsSpan rest = *file, line; hs_span_take_line(&rest, &line); *file = rest) {
        const HsSpan word = hs_span_take_word(&line);
        if (!hs_span_is_empty(word) && *word.start != '#' && *word.start != '`')
            return word;
    }
    return hs_span_of_string("");
}

/* Among the formats whose binary form, too, opens with a line of text. */
static Parser parser_by_keyword(HsSpan word)
{
    if (hs_span_is(word, "ply"))
        return hs_ply_parse;
    if (hs_span_is(word, "$MeshFormat") || hs_span_is(word, "$Comments"))
        return hs_gmsh_parse;
    return hs_off_is_keyword(word) ? hs_off_parse : NULL;
}

static void *refuse_points(GError **error)
{
    hs_input_refuse(
        error, "there are no faces, and a shape model needs them: use OFF, OBJ, PLY, STL or Gmsh");
    return NULL;
}

/* From here on the result is an HsMesh, or for a `model` an HsBody. */
static void *join_faces(const HsFaces *faces, bool model, GPtrArray *notes, GError **error)
{
    if (faces->counts_from_zero)
        hs_input_note(notes, "The faces count their vertices from 0.");
    if (faces->n_cut > 0)
        hs_input_note(notes, "Cut %zu polygon%s into triangles.", faces->n_cut,
                      hs_input_plural(faces->n_cut));
    if (model)
        return hs_body_new_model((int32_t)faces->n_vertices, faces->vertices,
                                 (int32_t)faces->n_triangles, faces->triangles, notes, error);
    return hs_mesh_new_mended((int32_t)faces->n_vertices, faces->vertices,
                              (int32_t)faces->n_triangles, faces->triangles, notes, error);
}

/* The faces listed beside solids may be all of the boundary, a part of it, or inner ones too. */
static void *join_solids(HsFaces *faces, HsScanner *scanner, bool model, GPtrArray *notes,
                         GError **error)
{
    const guint n_notes = notes ? notes->len : 0;
    void *mesh = faces->n_triangles > 0 ? join_faces(faces, model, notes, NULL) : NULL;
    if (mesh)
        return mesh;
    if (notes)
        g_ptr_array_set_size(notes, (int)n_notes);
    hs_solids_take_boundary(faces, scanner);
    if (!hs_scanner_ok(scanner)) {
        g_propagate_error(error, scanner->error);
        return NULL;
    }
    hs_input_note(notes, "Took the boundary of the volume mesh.");
    mesh = join_faces(faces, model, notes, error);
    if (!mesh)
        g_prefix_error(error, "on the boundary of the volume mesh: ");
    return mesh;
}

/* Scans `file` from `start` on. */
static void *parse_with(Parser parser, HsSpan file, HsSpan start, bool model, GPtrArray *notes,
                        const HsProgress *progress, GError **error)
{
    g_auto(HsFaces) faces = {0};
    HsScanner scanner = hs_scanner_start(file, progress);
    scanner.rest = start;
    parser(&scanner, &faces);
    if (!hs_scanner_ok(&scanner)) {
        g_propagate_error(error, scanner.error);
        return NULL;
    }
    if (faces.n_solids > 0)
        return join_solids(&faces, &scanner, model, notes, error);
    if (faces.n_triangles == 0 && model)
        return refuse_points(error);
    if (faces.n_triangles == 0) {
        void *mesh =
            hs_points_triangulate(faces.n_vertices, faces.vertices, notes, progress, error);
        if (!mesh && error && (*error)->domain != G_IO_ERROR)
            g_prefix_error(error, "there are no faces, and ");
        return mesh;
    }
    return join_faces(&faces, model, notes, error);
}

static void *parse_text(HsSpan text, bool model, GPtrArray *notes, const HsProgress *progress,
                        GError **error)
{
    HsSpan start = text;
    const HsSpan word = first_word(&start);
    Parser parser = parser_by_keyword(word);
    if (!parser && (hs_span_is(word, "solid") || hs_span_is(word, "facet")))
        parser = hs_stl_parse_text;
    if (!parser && hs_obj_has_vertices(text))
        parser = hs_obj_parse;
    if (parser)
        return parse_with(parser, text, start, model, notes, progress, error);
    if (hs_span_starts_with(word, "<") || hs_span_starts_with(text, "# vtk DataFile")) {
        hs_input_refuse(error, "VTK and XML files are not read; use OFF, OBJ, PLY, STL or Gmsh");
        return NULL;
    }
    return model ? refuse_points(error) : hs_points_parse(text, notes, progress, error);
}

/* The contents decide, whatever the file is called. */
static void *parse(GBytes *bytes, bool model, GPtrArray *notes, const HsProgress *progress,
                   GError **error)
{
    const HsSpan data = hs_span_of_bytes(bytes);
    HsSpan start = data;
    const Parser parser = parser_by_keyword(first_word(&start));
    if (parser)
        return parse_with(parser, data, start, model, notes, progress, error);
    if (hs_stl_is_binary(data))
        return parse_with(hs_stl_parse_binary, data, data, model, notes, progress, error);
    g_autoptr(GBytes) text = hs_text_decode(bytes, error);
    return text ? parse_text(hs_span_of_bytes(text), model, notes, progress, error) : NULL;
}

static void *read_file(const char *path, bool model, GPtrArray *notes, const HsProgress *progress,
                       GError **error)
{
    g_autoptr(GBytes) bytes = hs_input_load(path, progress, error);
    void *mesh = bytes ? parse(bytes, model, notes, progress, error) : NULL;
    if (!mesh)
        hs_input_blame(path, error);
    return mesh;
}

HsMesh *hs_mesh_file_parse(GBytes *bytes, GPtrArray *notes, const HsProgress *progress,
                           GError **error)
{
    return parse(bytes, false, notes, progress, error);
}

HsMesh *hs_mesh_file_read(const char *path, GPtrArray *notes, const HsProgress *progress,
                          GError **error)
{
    return read_file(path, false, notes, progress, error);
}

HsBody *hs_model_file_parse(GBytes *bytes, GPtrArray *notes, const HsProgress *progress,
                            GError **error)
{
    return parse(bytes, true, notes, progress, error);
}

HsBody *hs_model_file_read(const char *path, GPtrArray *notes, const HsProgress *progress,
                           GError **error)
{
    return read_file(path, true, notes, progress, error);
}

bool hs_file_is_model(const char *path, const HsProgress *progress)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsMesh) mesh = hs_mesh_file_read(path, NULL, progress, &error);
    return !mesh && g_str_has_suffix(error->message, HS_MESH_NO_SPHERE);
}
