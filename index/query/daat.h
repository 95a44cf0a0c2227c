/* Queries a document at a time. */
#ifndef INV_INDEX_QUERY_DAAT_H
#define INV_INDEX_QUERY_DAAT_H

#include "index/query/query.h"

inv_algorithm INV_LEVELED(inv_and_daat), INV_LEVELED(inv_and_freqs_daat), INV_LEVELED(inv_or_daat);

#endif
