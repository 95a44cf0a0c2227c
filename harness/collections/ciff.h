/* The Common Index File Format (Lin et al., SIGIR 2020): protobuf messages, each after its length.
 * One Header, its PostingsLists, then its DocRecords. Fields equal to zero are left out. */
#ifndef HARNESS_COLLECTIONS_CIFF_H
#define HARNESS_COLLECTIONS_CIFF_H

#include "harness/support/input/span.h"
#include "harness/support/json.h"

enum { WIRE_VARINT = 0, WIRE_64_BITS = 1, WIRE_BYTES = 2, WIRE_32_BITS = 5 };

/* The numbers of each message's fields. */
enum {
    HEADER_VERSION = 1,
    HEADER_LISTS,
    HEADER_RECORDS,
    HEADER_ALL_LISTS,
    HEADER_ALL_DOCUMENTS,
    HEADER_WORDS,
    HEADER_MEAN_SIZE,
    HEADER_DESCRIPTION
};
enum { LIST_TERM = 1, LIST_LENGTH, LIST_OCCURRENCES, LIST_POSTING };
enum { POSTING_GAP = 1, POSTING_FREQ };
enum { RECORD_DOCID = 1, RECORD_NAME, RECORD_SIZE };

/* The description in an export's header carries what an import of it should know again, as JSON:
 * how the text was split, the caveats, and the parts that the collection "lacks". `origin` is its
 * BASE.json, or NULL; `lacks` is taken over. Returns a new string. */
char *ciff_describe(const cJSON *origin, cJSON *lacks);
/* That JSON, or NULL for a description that someone else wrote. */
cJSON *ciff_parse_description(span description);

/* Writes the collection at `base` to `path`, with gzip if that ends in .gz. */
inv_status ciff_export(const char *base, const char *path, bool replace, inv_error *error);

#endif
