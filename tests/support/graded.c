#include "support/graded.h"

#include <string.h>

/* All the numbers of a file, after its line of headings if it has one. */
static GArray *read_numbers(const char *name)
{
    g_autofree char *path = g_build_filename(HS_TEST_DATA, "graded", name, NULL);
    g_autofree char *text = NULL;
    g_autoptr(GError) error = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);

    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    char *at = g_ascii_isalpha(text[0]) ? strchr(text, '\n') : text;
    while (*(at += strspn(at, ", \r\n"))) {
        const char *start = at;
        const double value = g_ascii_strtod(start, &at);
        g_assert_true(at > start);
        g_array_append_val(numbers, value);
    }
    return numbers;
}

static double *read_column(const char *name, int n_rows, int n_columns, int column)
{
    g_autoptr(GArray) numbers = read_numbers(name);
    g_assert_cmpint(numbers->len, ==, (gint64)n_rows * n_columns);
    double *values = g_new(double, n_rows);
    for (int row = 0; row < n_rows; row++)
        values[row] = g_array_index(numbers, double, row *n_columns + column);
    return values;
}

static HsMesh *read_mesh(void)
{
    g_autoptr(GArray) numbers = read_numbers("mesh.off");
    const double *at = (const double *)numbers->data;
    const int32_t n_vertices = (int32_t)at[0], n_triangles = (int32_t)at[1];
    g_autofree HsVec3 *vertices = g_memdup2(at + 3, n_vertices * sizeof *vertices);
    g_autofree HsVertexId(*triangles)[3] = g_malloc_n(n_triangles, sizeof *triangles);
    at += 3 + 3 * n_vertices;
    for (HsTriangleId t = 0; t < n_triangles; t++)
        for (int i = 0; i < 3; i++)
            triangles[t][i] = (HsVertexId)at[4 * t + 1 + i];
    g_autoptr(GError) error = NULL;
    HsMesh *mesh = hs_mesh_new(n_vertices, vertices, n_triangles, triangles, NULL, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

HsTestGraded *hs_test_graded_load(void)
{
    HsMesh *mesh = read_mesh();
    const HsTestGraded graded = {
        .mesh = mesh,
        .source = {0.3, -0.4, 0.7},
        .omega = 0.5,
        /* By the series for a point source; the three totals are from the calculation that made the
         * files. */
        .energy = 8.563706690,
        .error = 0.3942376,
        .residual = 0.618,
        .hierarchical = 0.482321,
        .matrix = read_column("stiffness.txt", mesh->n_vertices * mesh->n_vertices, 1, 0),
        .load = read_column("vertices.csv", mesh->n_vertices, 2, 0),
        .solution = read_column("vertices.csv", mesh->n_vertices, 2, 1),
        .h = read_column("triangles.csv", mesh->n_triangles, 3, 0),
        .eta = read_column("triangles.csv", mesh->n_triangles, 3, 1),
        .theta = read_column("triangles.csv", mesh->n_triangles, 3, 2),
    };
    return g_memdup2(&graded, sizeof graded);
}

void hs_test_graded_free(HsTestGraded *graded)
{
    hs_mesh_unref(graded->mesh);
    g_free(graded->matrix);
    g_free(graded->load);
    g_free(graded->solution);
    g_free(graded->h);
    g_free(graded->eta);
    g_free(graded->theta);
    g_free(graded);
}
