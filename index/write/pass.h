/* One pass over a source, which writes its index file or only finds the size. */
#ifndef INV_INDEX_WRITE_PASS_H
#define INV_INDEX_WRITE_PASS_H

#include "index/write/encoding.h"

typedef struct inv_pass {
    const inv_source *source;
    const char *path; /* NULL: write nothing */
    unsigned threads;
    uint64_t least_bytes,
        most_bytes; /* the file is kept if its docIDs take from one to the other */

    uint64_t docs_bytes;
    bool kept;
} inv_pass;

inv_status inv_pass_run(inv_pass *pass, const inv_encoding *encoding, inv_error *error);

#endif
