/* What the program may ask of a registry beyond the public functions. */
#ifndef INV_INDEX_METHOD_REGISTRY_H
#define INV_INDEX_METHOD_REGISTRY_H

#include "index/method/trace.h"

#include <invbench/invbench.h>

/* The path that one of its plugins was loaded from, as it was given; NULL if it was not loaded. */
const char *inv_registry_file(const inv_registry *registry, const inv_plugin *plugin);

/* Promises that every index opened with this registry was written by these very plugins, so that
 * codecs with INV_CODEC_TRUSTS_BYTES may read them. The files are still checked. */
void inv_registry_vouch(inv_registry *registry);
bool inv_registry_vouches(const inv_registry *registry);

/* Indexes that are built, on one thread, or opened from now on leave their trace here, unless it is
 * NULL. */
void inv_registry_set_trace(inv_registry *registry, inv_trace *trace);
inv_trace *inv_registry_trace(const inv_registry *registry);

#endif
