/* The built-in codecs and partitioners, as plugins. */
#ifndef INV_INDEX_METHOD_BUILT_IN_H
#define INV_INDEX_METHOD_BUILT_IN_H

#include <invbench/plugin.h>

/* A plugin's struct at this release's size: what an older plugin lacks is zero. */
typedef union inv_any_plugin {
    inv_plugin plugin;
    inv_codec codec;
    inv_partitioner partitioner;
    inv_engine engine;
} inv_any_plugin;

/* False past the last. */
bool inv_built_in_at(size_t number, inv_any_plugin *plugin);

#endif
