/* A seeded generator of clustered lists. Any list can be made alone, with the same values on every
 * machine. docs/synthetic.md describes the model. */
#ifndef HARNESS_COLLECTIONS_SYNTHETIC_H
#define HARNESS_COLLECTIONS_SYNTHETIC_H

#include "harness/support/json.h"

/* Goes up whenever a spec comes to give other lists. */
#define SYNTHETIC_MODEL 1
#define SYNTHETIC_DOCUMENTS 50000
#define SYNTHETIC_MAX_POSTINGS (UINT64_C(1) << 40)

typedef struct synthetic_spec {
    uint64_t documents;
    uint64_t terms, postings; /* 0: in Gov2's proportion to the documents */
    uint64_t seed;
} synthetic_spec;

typedef struct synthetic synthetic;

/* Fills in the defaults. Fails if the counts cannot go together. */
inv_status synthetic_complete(synthetic_spec *spec, inv_error *error);
/* These take a completed spec. */
synthetic *synthetic_create(const synthetic_spec *spec);
void synthetic_destroy(synthetic *self);
const inv_source *synthetic_source(const synthetic *self);
/* What BASE.json says of such a collection. */
cJSON *synthetic_origin(const synthetic_spec *spec);

#endif
