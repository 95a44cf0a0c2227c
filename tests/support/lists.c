/* Makes lists whose stretches call for different codecs. */
#include "tests/support/lists.h"

#include "base/mapping.h"

void test_random_gaps(inv_random *random, uint32_t *gaps, size_t count, unsigned max_bits)
{
    for (size_t i = 0; i < count;) {
        size_t stretch = 1 + inv_random_below(random, 2U << inv_random_below(random, 10));
        unsigned most = inv_random_below(random, 2) ? 4 : max_bits;
        unsigned bits = inv_random_below(random, (most < max_bits ? most : max_bits) + 1);
        bool skewed = inv_random_below(random, 2);
        for (; stretch > 0 && i < count; stretch--) {
            unsigned width = skewed ? inv_random_below(random, bits + 1) : bits;
            gaps[i++] = 1 + inv_random_below(random, width < 32 ? 1U << width : UINT32_MAX);
        }
    }
}

void test_add_list(test_collection *collection, const uint32_t *gaps, const uint32_t *freqs,
                   size_t count)
{
    REQUIRE(collection->terms < TEST_MAX_LISTS, "too many lists");
    uint32_t length = 0;
    for (uint64_t sum = 0; length < count && (sum += gaps[length]) <= collection->documents;)
        length++;
    uint32_t *docids = test_allocate(length * sizeof *docids);
    uint32_t *own_freqs = test_allocate(length * sizeof *own_freqs);
    for (size_t i = 0; i < length; i++) {
        docids[i] = (i ? docids[i - 1] : UINT32_MAX) + gaps[i];
        own_freqs[i] = freqs[i];
    }
    collection->lists[collection->terms++] = (inv_list){docids, own_freqs, length};
}

void test_add_random_list(test_collection *collection, inv_random *random, size_t count,
                          uint32_t from, unsigned max_bits)
{
    uint32_t *gaps = test_allocate((count + 1) * sizeof *gaps);
    uint32_t *freqs = test_allocate(count * sizeof *freqs);
    test_random_gaps(random, gaps, count, max_bits);
    test_random_gaps(random, freqs, count, max_bits);
    gaps[0] = from + 1 + gaps[0] % 16;
    test_add_list(collection, gaps, freqs, count);
    free(gaps);
    free(freqs);
}

void test_collection_free(test_collection *collection)
{
    while (collection->terms > 0) {
        const inv_list *list = &collection->lists[--collection->terms];
        free((void *)list->docids);
        free((void *)list->freqs);
    }
}

inv_source test_source(const test_collection *collection)
{
    inv_source source;
    inv_source_from_lists(&source, collection->lists, collection->terms, collection->documents);
    return source;
}

inv_registry *test_registry(void)
{
    static inv_registry *registry;
    inv_error error;
    if (!registry)
        ASSERT_OK(inv_registry_create(&registry, &error));
    return registry;
}

inv_isa test_next_isa(inv_isa isa)
{
    while (inv_isa_name(++isa))
        if (inv_isa_supported(isa))
            return isa;
    return INV_ISA_AUTO;
}

uint8_t *test_read_file(const char *path, size_t *size)
{
    inv_error error;
    inv_mapping file;
    ASSERT_OK(inv_mapping_open(&file, path, &error));
    uint8_t *bytes = memcpy(test_allocate(file.size + 1), file.data, file.size);
    *size = file.size;
    inv_mapping_close(&file);
    return bytes;
}
