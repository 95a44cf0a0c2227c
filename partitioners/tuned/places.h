/* The places at which a section may be cut. */
#ifndef INV_PARTITIONERS_TUNED_PLACES_H
#define INV_PARTITIONERS_TUNED_PLACES_H

#include "partitioners/tuned/section.h"

/* Writes ascending places from 0 to the section's count, and returns the number of the last. The
 * section's costs must be summed. `cuts` and `scratch` have room for a partition for each gap. */
uint32_t inv_find_places(const inv_section *section, inv_partition *cuts, void *scratch,
                         uint32_t *places);

#endif
