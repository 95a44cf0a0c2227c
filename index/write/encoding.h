/* Makes a method ready to encode a collection. */
#ifndef INV_INDEX_WRITE_ENCODING_H
#define INV_INDEX_WRITE_ENCODING_H

#include "index/write/cutter.h"

/* Reads the whole source if a codec needs training or the partitioner is "tuned", which alone takes
 * `training`. Destroy the encoding even after a failure. */
inv_status inv_encoding_create(const inv_registry *registry, const inv_method *method,
                               const inv_source *source, const inv_queries *training, inv_isa isa,
                               inv_encoding **encoding, inv_error *error);
void inv_encoding_destroy(inv_encoding *encoding);

static inline inv_stream inv_last_stream(const inv_encoding *encoding)
{
    return encoding->has_freqs ? INV_STREAM_FREQS : INV_STREAM_DOCS;
}

#endif
