/* Geomview's Object File Format: three counts, the vertices, then the faces. */
#include <string.h>

#include "io/mesh/formats.h"
#include "io/mesh/rows.h"

/* Takes the letters before "OFF", and returns how many numbers they add to each vertex: texture
 * coordinates, a colour, a normal. */
static int take_options(HsSpan *word)
{
    static const struct {
        const char *letters;
        int n_numbers;
    } options[] = {{"ST", 2}, {"C", 4}, {"N", 3}, {"C", 4}};
    int n_numbers = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        if (hs_span_starts_with(*word, options[i].letters)) {
            word->start += strlen(options[i].letters);
            n_numbers += options[i].n_numbers;
        }
    }
    return n_numbers;
}

/* Some writers leave no blank between the keyword and the first count. */
bool hs_off_is_keyword(HsSpan word)
{
    take_options(&word);
    return hs_span_is(word, "OFF") ||
           (hs_span_starts_with(word, "OFF") && g_ascii_isdigit(word.start[3]));
}

/* In text a row may end in colours of any form, so that what is left of its line is passed over. */
static void end_row(HsScanner *scanner, int64_t n_binary)
{
    if (scanner->binary)
        hs_scanner_skip(scanner, HS_FLOAT32, n_binary);
    scanner->line.start = scanner->line.end;
    scanner->by_line = false;
}

static void begin_row(HsScanner *scanner)
{
    if (!scanner->binary)
        scanner->by_line = hs_scanner_next_line(scanner);
}

void hs_off_parse(HsScanner *scanner, HsFaces *faces)
{
    hs_scanner_next_line(scanner);
    const int n_extras = take_options(&scanner->line);
    scanner->line.start += strlen("OFF");
    scanner->binary = scanner->big_endian = hs_span_is(hs_span_trim(scanner->line), "BINARY");

    const int64_t n_vertices = hs_scanner_count(scanner, HS_INT32, HS_MAX_UNKNOWNS, "vertices");
    const int64_t n_faces = hs_scanner_count(scanner, HS_INT32, HS_MAX_FACES, "faces");
    end_row(scanner, 1);
    for (int64_t i = 0; i < n_vertices && hs_scanner_ok(scanner); i++) {
        begin_row(scanner);
        hs_faces_add_vertex(faces, scanner, hs_scanner_point(scanner, HS_FLOAT32));
        end_row(scanner, n_extras);
    }
    for (int64_t i = 0; i < n_faces && hs_scanner_ok(scanner); i++) {
        begin_row(scanner);
        hs_faces_read_face(faces, scanner, HS_INT32, HS_INT32);
        end_row(scanner, scanner->binary ? hs_scanner_count(scanner, HS_INT32, 4, "colours") : 0);
    }
}

bool hs_off_write(HsOutput *output, const HsStep *step, const HsProgress *progress, GError **error)
{
    const HsMesh *mesh = hs_step_mesh(step);
    const HsSurfaceCounts n = hs_mesh_count_surface(mesh);
    hs_output_printf(output, "OFF\n%d %d %d\n", n.vertices, n.triangles, n.edges);
    return hs_rows_write_mesh(output, hs_step_space(step), "", "3 ", 0, progress, error);
}
