/* Makes a codec's hooks leave a trace. */
#ifndef INV_INDEX_METHOD_TRACED_HOOKS_H
#define INV_INDEX_METHOD_TRACED_HOOKS_H

#include "index/method/coder_type.h"

/* Until inv_coders_untrace. */
void inv_trace_hooks(inv_coder *coder, inv_trace *trace);

#endif
