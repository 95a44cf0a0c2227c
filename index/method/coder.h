/* A codec made ready for one stream of one index, at one vector level. */
#ifndef INV_INDEX_METHOD_CODER_H
#define INV_INDEX_METHOD_CODER_H

#include "index/method/coder_type.h"

#include <invbench/invbench.h>

/* A method's coders by stream; the tail's comes after the others. */
typedef struct inv_coders {
    size_t count;
    inv_trace *trace; /* the registry's, or NULL */
    inv_coder of[2][INV_MAX_CODECS + 1];
} inv_coders;

inv_status inv_coder_init(inv_coder *coder, const inv_codec *codec, const inv_method *method,
                          inv_stream stream, uint32_t documents, inv_isa isa, inv_error *error);
/* Calls the codec's `open`, if it has one. */
inv_status inv_coder_open(inv_coder *coder, const uint8_t *model, size_t size, inv_error *error);
void inv_coder_close(inv_coder *coder);

/* Makes the coders of a zeroed struct, ready to be opened. Resolves INV_ISA_AUTO in `*isa`. */
inv_status inv_coders_init(inv_coders *coders, const inv_registry *registry,
                           const inv_method *method, uint32_t documents, inv_isa *isa,
                           inv_error *error);
/* From now on their hooks are called directly. */
void inv_coders_untrace(inv_coders *coders);
void inv_coders_close(inv_coders *coders);

#endif
