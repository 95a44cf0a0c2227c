/* Checks a codec on one block. */
#ifndef HARNESS_CONFORMANCE_BLOCK_H
#define HARNESS_CONFORMANCE_BLOCK_H

#include "harness/conformance/probe.h"

/* The input has been fitted to the codec. One that its costs rule out passes. */
inv_status probe_block(const inv_codec *codec, const probe *input, probe_buffers *buffers,
                       probe_stage *stage, inv_error *error);

#endif
