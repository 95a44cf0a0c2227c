/* The plugins that a method is made of. */
#ifndef HARNESS_CONFIG_PARTS_H
#define HARNESS_CONFIG_PARTS_H

#include "harness/config/method.h"

bool method_uses(const method *self, const inv_plugin *plugin);
/* Whether one of its codecs, or its tail, has INV_CODEC_TRUSTS_BYTES. */
bool method_trusts_bytes(const method *self);

/* Makes a new method one that uses this plugin: an engine as it is, a codec in uniform blocks, and
 * a partitioner with VByte and bit-vectors, or with as many built-in codecs as it takes. */
inv_status method_build_around(method *self, const inv_plugin *plugin, inv_error *error);

/* If its blocks are uniform, and a codec takes only multiples of a length that does not divide the
 * usual 128, makes them the next such multiple. A block_size that is set later counts more. */
inv_status method_fit_blocks(method *self, inv_error *error);

/* Adds what its codecs say of themselves: their library, their vector level and their needs. */
void method_describe_codecs(const method *self, results *run, results_method *described);

#endif
