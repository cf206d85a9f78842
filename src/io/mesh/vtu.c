/* VTK's XML format for unstructured grids. Arrays are base64 of their bytes, so that they are
 * exact. */
#include "io/mesh/formats.h"
#include "io/mesh/lagrange-mesh.h"

#define VTK_TRIANGLE 5
#define VTK_LAGRANGE_TRIANGLE 69
#define CHUNK_BYTES 6144

typedef struct {
    HsOutput *output;
    const HsProgress *progress;
    int state, saved; /* of the base64 encoder */
} Writer;

static void encode(Writer *writer, const void *bytes, size_t length)
{
    char text[(CHUNK_BYTES / 3 + 2) * 4];
    for (size_t done = 0; done < length && hs_progress_check(writer->progress, NULL);
         done += CHUNK_BYTES) {
        const size_t n =
            g_base64_encode_step((const guchar *)bytes + done, MIN(length - done, CHUNK_BYTES),
                                 FALSE, text, &writer->state, &writer->saved);
        hs_output_write(writer->output, text, n);
    }
}

/* The data begin with their length in bytes. */
static void open_array(Writer *writer, const char *type, const char *name, const char *attributes,
                       uint64_t length)
{
    hs_output_printf(writer->output, "<DataArray type=\"%s\" Name=\"%s\"%s format=\"binary\">\n",
                     type, name, attributes);
    writer->state = writer->saved = 0;
    encode(writer, &length, sizeof length);
}

static void close_array(Writer *writer)
{
    char text[8];
    hs_output_write(writer->output, text,
                    g_base64_encode_close(FALSE, text, &writer->state, &writer->saved));
    hs_output_printf(writer->output, "\n</DataArray>\n");
}

static void write_array(Writer *writer, const char *type, const char *name, const char *attributes,
                        const void *bytes, size_t length)
{
    open_array(writer, type, name, attributes, length);
    encode(writer, bytes, length);
    close_array(writer);
}

static void write_space(Writer *writer, const HsStep *step)
{
    const char *const names[] = {"step", "degree", "smoothness"};
    const int32_t values[] = {hs_step_index(step), hs_step_space(step)->degree,
                              hs_step_space(step)->smoothness};
    hs_output_printf(writer->output, "<FieldData>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        write_array(writer, "Int32", names[i], " NumberOfTuples=\"1\"", &values[i], sizeof *values);
    hs_output_printf(writer->output, "</FieldData>\n");
}

static void write_cells(Writer *writer, const HsLagrangeMesh *lagrange)
{
    const size_t n = (size_t)lagrange->n_triangles;
    hs_output_printf(writer->output, "<Cells>\n");
    write_array(writer, "Int32", "connectivity", "", lagrange->triangles,
                n * lagrange->nodes_per_triangle * sizeof *lagrange->triangles);
    open_array(writer, "Int32", "offsets", "", n * sizeof(int32_t));
    for (int32_t t = 1; t <= lagrange->n_triangles; t++)
        encode(writer, &(int32_t){t * lagrange->nodes_per_triangle}, sizeof(int32_t));
    close_array(writer);
    open_array(writer, "UInt8", "types", "", n);
    const uint8_t type = lagrange->nodes_per_triangle == 3 ? VTK_TRIANGLE : VTK_LAGRANGE_TRIANGLE;
    for (size_t t = 0; t < n; t++)
        encode(writer, &type, sizeof type);
    close_array(writer);
    hs_output_printf(writer->output, "</Cells>\n");
}

/* ParaView colours by the array that is named as the scalars: here the first. */
static void write_data(Writer *writer, const HsLagrangeMesh *lagrange, bool per_triangle)
{
    const char *tag = per_triangle ? "CellData" : "PointData";
    bool opened = false;
    for (const HsLagrangeArray *array = lagrange->arrays;
         array < lagrange->arrays + lagrange->n_arrays; array++) {
        if (array->per_triangle != per_triangle)
            continue;
        if (!opened)
            hs_output_printf(writer->output, "<%s Scalars=\"%s\">\n", tag, array->name);
        opened = true;
        write_array(writer, "Float64", array->name, "", array->values,
                    hs_lagrange_mesh_array_length(lagrange, array) * sizeof(double));
    }
    if (opened)
        hs_output_printf(writer->output, "</%s>\n", tag);
}

bool hs_vtu_write(HsOutput *output, const HsStep *step, const HsProgress *progress, GError **error)
{
    g_autoptr(HsLagrangeMesh) lagrange = hs_lagrange_mesh_new(step, progress, error);
    if (!lagrange)
        return false;
    Writer writer = {.output = output, .progress = progress};
    hs_output_printf(output,
                     "<?xml version=\"1.0\"?>\n"
                     "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"%s\" "
                     "header_type=\"UInt64\">\n"
                     "<UnstructuredGrid>\n",
                     G_BYTE_ORDER == G_BIG_ENDIAN ? "BigEndian" : "LittleEndian");
    write_space(&writer, step);
    hs_output_printf(output, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n",
                     lagrange->n_nodes, lagrange->n_triangles);
    write_array(&writer, "Float64", "points", " NumberOfComponents=\"3\"", lagrange->points,
                lagrange->n_nodes * sizeof *lagrange->points);
    hs_output_printf(output, "</Points>\n");
    write_cells(&writer, lagrange);
    write_data(&writer, lagrange, false);
    write_data(&writer, lagrange, true);
    hs_output_printf(output, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return hs_progress_check(progress, error);
}
