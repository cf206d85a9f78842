/* Reads Gmsh's MSH 2 and 4.1, text and binary: the corners of its faces and solids. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "io/mesh/formats.h"

typedef struct {
    int64_t tag;
    size_t vertex;
} Node;

typedef struct {
    HsScanner *scanner;
    HsFaces *faces;
    int version;        /* 2 or 4 */
    HsScalar size_type; /* of tags, and in version 4 of counts */
    bool binary;
    size_t n_nodes, node_room;
    Node *nodes; /* by rising tag, once the elements begin */
} Reader;

typedef struct {
    int n_nodes;
    int n_corners; /* the first nodes; 0 for a point or a line */
    bool is_solid;
} Shape;

/* Gmsh's numbers for the types of each shape, by rising order up to 10: first with all nodes, then
 * with those on the edges alone. 0 where there is none, or it is in the first list. */
static const struct {
    int n_corners, n_edges;
    bool is_solid;
    uint8_t complete[10], incomplete[10];
} families[] = {
    {0, 1, false, {1, 8, 26, 27, 28, 62, 63, 64, 65, 66}, {0}},
    {3, 3, false, {2, 9, 21, 23, 25, 42, 43, 44, 45, 46}, {0, 0, 20, 22, 24, 52, 53, 54, 55, 56}},
    {4, 4, false, {3, 10, 36, 37, 38, 47, 48, 49, 50, 51}, {0, 16, 39, 40, 41, 57, 58, 59, 60, 61}},
    {4, 6, true, {4, 11, 29, 30, 31, 71, 72, 73, 74, 75}, {0, 0, 137, 32, 33, 79, 80, 81, 82, 83}},
    {5,
     8,
     true,
     {7, 14, 118, 119, 120, 121, 122, 123, 124},
     {0, 19, 125, 126, 127, 128, 129, 130, 131}},
    {6,
     9,
     true,
     {6, 13, 90, 91, 106, 107, 108, 109, 110},
     {0, 18, 111, 112, 113, 114, 115, 116, 117}},
    {8, 12, true, {5, 12, 92, 93, 94, 95, 96, 97, 98}, {0, 17, 99, 100, 101, 102, 103, 104, 105}},
};

#define POINT_TYPE 15

/* Without nodes if the type is not known. */
static Shape find_shape(int64_t type)
{
    for (size_t k = 0; k < G_N_ELEMENTS(families) && type > 0; k++) {
        for (int n = 2; n <= 11; n++) { /* nodes along an edge */
            const int triangle = n * (n + 1) / 2, corners = families[k].n_corners;
            const int all[] = {n,
                               triangle,
                               n * n,
                               triangle * (n + 2) / 3,
                               triangle * (2 * n + 1) / 3,
                               triangle * n,
                               n * n * n};
            if (families[k].complete[n - 2] == type)
                return (Shape){all[k], corners, families[k].is_solid};
            if (families[k].incomplete[n - 2] == type)
                return (Shape){corners + families[k].n_edges * (n - 2), corners,
                               families[k].is_solid};
        }
    }
    return (Shape){.n_nodes = type == POINT_TYPE};
}

static void read_format(Reader *reader)
{
    HsScanner *scanner = reader->scanner;
    const HsSpan version = hs_scanner_word(scanner);
    reader->version = hs_span_is(version, "4.1") ? 4 : 2;
    if (reader->version == 2 && !hs_span_is(version, "2") && !hs_span_starts_with(version, "2."))
        hs_scanner_fail(scanner, "version %s of Gmsh's format is not read; save it as 2.2 or 4.1",
                        hs_span_excerpt(version).text);
    reader->binary = hs_scanner_integer(scanner, HS_INT32) != 0;
    const bool wide = hs_scanner_integer(scanner, HS_INT32) == 8;
    reader->size_type = reader->version == 4 && wide ? HS_INT64 : HS_INT32;
    /* A binary 1 shows the byte order. */
    scanner->binary = reader->binary;
    if (reader->binary)
        scanner->big_endian = hs_scanner_integer(scanner, HS_INT32) != 1;
}

/* The count that opens a section is text in version 2, even in a binary file. */
static int64_t open_section(Reader *reader, int64_t limit, const char *things)
{
    HsScanner *scanner = reader->scanner;
    scanner->binary = reader->binary && reader->version == 4;
    if (reader->version == 4)
        hs_scanner_skip(scanner, reader->size_type, 1); /* the number of blocks */
    const int64_t count = hs_scanner_count(scanner, reader->size_type, limit, things);
    scanner->binary = reader->binary;
    if (reader->version == 4)
        hs_scanner_skip(scanner, reader->size_type, 2); /* the range of the tags */
    return count;
}

static void read_tag(Reader *reader)
{
    const Node node = {hs_scanner_integer(reader->scanner, reader->size_type), reader->n_nodes};
    reader->nodes = hs_faces_make_room(reader->scanner, reader->nodes, sizeof node, reader->n_nodes,
                                       &reader->node_room);
    if (hs_scanner_ok(reader->scanner))
        reader->nodes[reader->n_nodes++] = node;
}

/* In version 4 a block gives all its tags, then all its coordinates. Returns its size. */
static int64_t read_node_block(Reader *reader)
{
    HsScanner *scanner = reader->scanner;
    int64_t count = 1, n_parameters = 0;
    if (reader->version == 4) {
        const int64_t dimension = hs_scanner_integer(scanner, HS_INT32);
        hs_scanner_skip(scanner, HS_INT32, 1);
        n_parameters = hs_scanner_integer(scanner, HS_INT32) ? dimension : 0;
        count = hs_scanner_count(scanner, reader->size_type, HS_MAX_UNKNOWNS, "nodes");
    }
    for (int64_t i = 0; i < count && hs_scanner_ok(scanner); i++)
        read_tag(reader);
    for (int64_t i = 0; i < count && hs_scanner_ok(scanner); i++) {
        hs_faces_add_vertex(reader->faces, scanner, hs_scanner_point(scanner, HS_FLOAT64));
        hs_scanner_skip(scanner, HS_FLOAT64, n_parameters);
    }
    return count;
}

static int compare_tags(const void *a, const void *b)
{
    const Node *first = a, *second = b;
    return (first->tag > second->tag) - (first->tag < second->tag);
}

static void read_nodes(Reader *reader)
{
    if (reader->nodes)
        hs_scanner_fail(reader->scanner, "there is a second $Nodes section");
    int64_t left = open_section(reader, HS_MAX_UNKNOWNS, "nodes");
    while (left > 0 && hs_scanner_ok(reader->scanner))
        left -= read_node_block(reader);
    if (!reader->nodes || !hs_scanner_ok(reader->scanner))
        return;
    qsort(reader->nodes, reader->n_nodes, sizeof(Node), compare_tags);
    for (size_t i = 1; i < reader->n_nodes; i++)
        if (reader->nodes[i].tag == reader->nodes[i - 1].tag)
            hs_scanner_fail(reader->scanner, "node %" PRId64 " has been given twice",
                            reader->nodes[i].tag);
}

static Shape read_shape(HsScanner *scanner)
{
    const int64_t type = hs_scanner_integer(scanner, HS_INT32);
    const Shape shape = find_shape(type);
    if (shape.n_nodes == 0)
        hs_scanner_fail(scanner, "elements of type %" PRId64 " are not read", type);
    return shape;
}

/* −1 if there is no such node. */
static HsVertexId read_vertex(Reader *reader)
{
    const Node key = {.tag = hs_scanner_integer(reader->scanner, reader->size_type)};
    const Node *node = reader->nodes
                           ? bsearch(&key, reader->nodes, reader->n_nodes, sizeof key, compare_tags)
                           : NULL;
    return node ? (HsVertexId)node->vertex : -1;
}

static void read_element_nodes(Reader *reader, Shape shape)
{
    HsScanner *scanner = reader->scanner;
    if (shape.is_solid) {
        HsSolid solid = {.n_corners = shape.n_corners};
        for (int i = 0; i < shape.n_corners; i++)
            solid.corners[i] = read_vertex(reader);
        hs_faces_add_solid(reader->faces, scanner, solid);
    } else if (shape.n_corners > 0) {
        for (int i = 0; i < shape.n_corners; i++)
            hs_faces_add_corner(reader->faces, scanner, read_vertex(reader));
        hs_faces_end_face(reader->faces, scanner);
    }
    hs_scanner_skip(scanner, reader->size_type, shape.n_nodes - shape.n_corners);
}

/* Returns how many there were. In the text of version 2 each element is a block of its own:
 *   2, text:    number, type, n_tags, tags, nodes
 *   2, binary:  type, count, n_tags; then for each its number, tags, nodes
 *   4:          dimension, entity, type, count; then for each its number, nodes */
static int64_t read_element_block(Reader *reader)
{
    HsScanner *scanner = reader->scanner;
    const bool single = reader->version == 2 && !reader->binary;
    hs_scanner_skip(scanner, HS_INT32, reader->version == 4 ? 2 : single);
    const Shape shape = read_shape(scanner);
    const int64_t count =
        single ? 1 : hs_scanner_count(scanner, reader->size_type, HS_MAX_CORNERS, "elements");
    const int64_t n_tags =
        reader->version == 2 ? hs_scanner_count(scanner, HS_INT32, G_MAXINT32, "tags") : 0;
    for (int64_t i = 0; i < count && hs_scanner_ok(scanner); i++) {
        hs_scanner_skip(scanner, reader->size_type, n_tags + !single);
        read_element_nodes(reader, shape);
    }
    return count;
}

static void read_elements(Reader *reader)
{
    int64_t left = open_section(reader, HS_MAX_CORNERS, "elements");
    while (left > 0 && hs_scanner_ok(reader->scanner))
        left -= read_element_block(reader);
}

/* Moves on to the section's end mark, over whatever of it has not been read. */
static void close_section(HsScanner *scanner, HsSpan name)
{
    g_autofree char *mark =
        g_strdup_printf("$End%s", hs_span_excerpt((HsSpan){name.start + 1, name.end}).text);
    const char *found =
        memmem(scanner->rest.start, hs_span_length(scanner->rest), mark, strlen(mark));
    if (found)
        scanner->rest.start = found + strlen(mark);
    else
        hs_scanner_fail(scanner, "there is no %s; the file may be cut off", mark);
    scanner->binary = false;
}

void hs_gmsh_parse(HsScanner *scanner, HsFaces *faces)
{
    Reader reader = {.scanner = scanner, .faces = faces, .version = 2, .size_type = HS_INT32};
    while (hs_scanner_next_line(scanner)) {
        const HsSpan name = hs_span_take_word(&scanner->line);
        if (!hs_span_starts_with(name, "$"))
            continue;
        if (hs_span_is(name, "$MeshFormat"))
            read_format(&reader);
        else if (hs_span_is(name, "$Nodes"))
            read_nodes(&reader);
        else if (hs_span_is(name, "$Elements"))
            read_elements(&reader);
        close_section(scanner, name);
    }
    g_free(reader.nodes);
}
