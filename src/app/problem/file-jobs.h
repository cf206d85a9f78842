/* Reading a data or mesh file on a worker: each job turns an order into a reading. */
#pragma once

#include "app/model/worker.h"
#include "io/data/data-file.h"
#include "mesh/mesh.h"

/* The path and any variable of a spec, and perhaps its kind of data. */
typedef struct {
    HsProblemSpec spec;
    bool has_kind;
} HsFileOrder;

/* Of a data file the spec, of a mesh file the mesh, of a shape model the spec's surface. */
typedef struct {
    char *path;
    HsProblemSpec spec;
    HsMesh *mesh;
} HsFileContents;

/* A refusal is a reading too, since it may come with a choice. */
typedef struct {
    HsFileContents contents;
    HsDataOffer offer;
    GPtrArray *notes;
    GError *fault;
} HsFileReading;

void hs_file_reading_free(HsFileReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsFileReading, hs_file_reading_free)

extern const HsJob hs_data_job, hs_mesh_job, hs_model_job;

/* Only tells, by a reading without a fault, that the file is a shape model. */
extern const HsJob hs_sorting_job;

/* Reads the file of the order's spec again, with a fault unless it still holds the spec's data. */
extern const HsJob hs_recall_job;
