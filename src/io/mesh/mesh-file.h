/* Meshes in and out. Errors begin with the path. */
#pragma once

#include "adapt/step.h"

/* Reads OFF, OBJ, PLY, STL, Gmsh or a list of points. Each mend adds a sentence (freed by the
 * array) to the nullable `notes`. */
HsMesh *hs_mesh_file_read(const char *path, GPtrArray *notes, const HsProgress *progress,
                          GError **error);

/* The same from a file's contents, with no path in the error. */
HsMesh *hs_mesh_file_parse(GBytes *bytes, GPtrArray *notes, const HsProgress *progress,
                           GError **error);

/* The same two for a shape model, in its own units. */
HsBody *hs_model_file_read(const char *path, GPtrArray *notes, const HsProgress *progress,
                           GError **error);
HsBody *hs_model_file_parse(GBytes *bytes, GPtrArray *notes, const HsProgress *progress,
                            GError **error);

/* Whether a file has faces, and they are far from any sphere. */
bool hs_file_is_model(const char *path, const HsProgress *progress);

/* Whether the extension is one that hs_mesh_file_write knows: .vtu, .msh, .off or .obj. */
bool hs_mesh_file_can_write(const char *path);

/* Writes the step's mesh atomically, in VTU and MSH with its fields. */
bool hs_mesh_file_write(const char *path, const HsStep *step, const HsProgress *progress,
                        GError **error);
