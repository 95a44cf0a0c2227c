/* Where indexes are kept between runs. A file's name holds hashes of its collection, its method and
 * the code that wrote it, so a change to any of them never meets an old index. */
#ifndef HARNESS_RUN_CACHE_H
#define HARNESS_RUN_CACHE_H

#include "harness/config/config.h"

/* The hash of this program's bytes and of the config's plugins. */
inv_status cache_code_version(const config *from, uint64_t *version, inv_error *error);

/* $XDG_CACHE_HOME/invbench/indexes or ~/.cache/invbench/indexes; NULL if there is no home. */
char *cache_default_folder(void);
/* Creates the folder, and removes the indexes that have lain unused too long. */
inv_status cache_prepare(const char *folder, uint64_t version, inv_error *error);
/* These also note that the file, if it exists, is in use. */
char *cache_order_path(const char *folder, uint64_t version, const collection *input);
char *cache_index_path(const char *folder, uint64_t version, const collection *input,
                       const results_method *who);

#endif
