/* Reads any bytes as a collection: a byte that says how many words .docs has, then both files.
 * Every list that the reader gives must keep the promises of inv_list. */
#include "tests/fuzz/support/fuzz.h"

#include "base/bits.h"
#include "harness/collections/ds2i.h"

#include <unistd.h>

static void check_list(const inv_source *source, uint32_t term)
{
    inv_list list;
    if (source->read(source->self, term, &list, &(inv_error){0}) != INV_OK)
        return;
    for (size_t i = 0; i < list.length; i++) {
        fuzz_require(list.docids[i] < source->documents, "a docID past the last");
        fuzz_require(i == 0 || list.docids[i] > list.docids[i - 1], "unsorted docIDs");
        fuzz_require(!source->has_freqs || list.freqs[i] > 0, "a frequency of 0");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    size_t docs = INV_MIN(4 * (size_t)data[0], size - 1);
    test_file("c.docs", data + 1, docs);
    unlink(test_path("c.freqs"));
    if (1 + docs < size)
        test_file("c.freqs", data + 1 + docs, size - 1 - docs);
    ds2i_reader *reader;
    if (ds2i_open(test_path("c"), &reader, &(inv_error){0}) != INV_OK)
        return 0;
    const inv_source *source = ds2i_source(reader);
    for (uint32_t term = 0; term < source->terms; term++) {
        check_list(source, term);
        check_list(source, source->terms - 1 - term);
    }
    ds2i_close(reader);
    return 0;
}
