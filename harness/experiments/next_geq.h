/* The next-geq experiment: the time of NextGEQ against the size of its jump, for VByte, the
 * bit-vector and Elias-Fano, on a dense and a sparse synthetic sequence (Figure 7). */
#ifndef HARNESS_EXPERIMENTS_NEXT_GEQ_H
#define HARNESS_EXPERIMENTS_NEXT_GEQ_H

#include <cJSON.h>
#include <invbench/invbench.h>

/* Appends a record for each sequence and method; one that cannot be built or answers wrongly gets
 * a failed record. Needs about 250 MB in `scratch_folder`, which must exist, and leaves nothing
 * there. */
inv_status next_geq_measure(const inv_registry *registry, inv_isa isa, uint32_t rounds,
                            const char *scratch_folder, cJSON *records, inv_error *error);

#endif
