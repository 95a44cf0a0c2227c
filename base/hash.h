/* xxHash, compiled into its users so that libinvbench links against nothing. */
#ifndef INV_BASE_HASH_H
#define INV_BASE_HASH_H

#define XXH_INLINE_ALL
#include <xxhash.h>

#endif
