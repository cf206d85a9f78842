/* Wavefront OBJ. Of all its statements only "v" and "f" bear on the surface. */
#include <string.h>

#include "io/mesh/formats.h"
#include "io/mesh/rows.h"

#define LINES_SEARCHED 10000

bool hs_obj_has_vertices(HsSpan text)
{
    HsSpan line;
    for (int i = 0; i < LINES_SEARCHED && hs_span_take_line(&text, &line); i++)
        if (hs_span_is(hs_span_take_word(&line), "v") && !hs_span_is_empty(line))
            return true;
    return false;
}

/* A corner is "v", "v/vt", "v//vn" or "v/vt/vn". It counts from 1, or back from the latest vertex.
 */
static bool parse_corner(HsSpan word, int64_t *number)
{
    const char *slash = memchr(word.start, '/', hs_span_length(word));
    return hs_span_to_integer((HsSpan){word.start, slash ? slash : word.end}, number);
}

static void read_corner(HsScanner *scanner, HsFaces *faces, HsSpan word)
{
    int64_t number;
    if (parse_corner(word, &number))
        hs_faces_add_corner(faces, scanner,
                            number < 0 ? (int64_t)faces->n_vertices + number
                                       : number - !faces->counts_from_zero);
    else
        hs_scanner_fail(scanner, "“%s” is not the number of a vertex", hs_span_excerpt(word).text);
}

static void read_face(HsScanner *scanner, HsFaces *faces)
{
    while (!hs_span_is_empty(scanner->line) && hs_scanner_ok(scanner)) {
        const HsSpan word = hs_scanner_word(scanner);
        if (hs_span_is(word, "\\"))
            hs_scanner_next_line(scanner);
        else
            read_corner(scanner, faces, word);
    }
    hs_faces_end_face(faces, scanner);
}

/* As the plate models of small bodies do. They then never name the last vertex by its count. */
static bool counts_from_zero(HsSpan text)
{
    int64_t n_vertices = 0, least = INT64_MAX, most = 0, number;
    for (HsSpan line; hs_span_take_line(&text, &line);) {
        const HsSpan statement = hs_span_take_word(&line);
        n_vertices += hs_span_is(statement, "v");
        while (hs_span_is(statement, "f") && parse_corner(hs_span_take_word(&line), &number)) {
            least = MIN(least, number);
            most = MAX(most, number);
        }
    }
    return least == 0 && most < n_vertices;
}

void hs_obj_parse(HsScanner *scanner, HsFaces *faces)
{
    faces->counts_from_zero = counts_from_zero(scanner->rest);
    scanner->by_line = true;
    while (hs_scanner_next_line(scanner)) {
        const HsSpan statement = hs_scanner_word(scanner);
        if (hs_span_is(statement, "v"))
            hs_faces_add_vertex(faces, scanner, hs_scanner_point(scanner, HS_FLOAT64));
        else if (hs_span_is(statement, "f"))
            read_face(scanner, faces);
    }
}

bool hs_obj_write(HsOutput *output, const HsStep *step, const HsProgress *progress, GError **error)
{
    return hs_rows_write_mesh(output, hs_step_space(step), "v ", "f ", 1, progress, error);
}
