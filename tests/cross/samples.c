/* Writes into the current folder what must be the same on every machine: synthetic lists, and an
 * index of each preset. Its one argument is the vector level that this CPU must have as its best.
 */
#include "base/output.h"
#include "harness/collections/synthetic.h"
#include "harness/support/memory.h"
#include "tests/support/lists.h"

#include <stdio.h>

/* The harness's own comes with cJSON, which a cross build lacks. */
void *allocate(size_t count, size_t size)
{
    return test_allocate(count * size);
}

static void write_lists(const inv_source *source, const char *path)
{
    inv_error error;
    inv_output output;
    ASSERT_OK(inv_output_open(&output, path, &error));
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        ASSERT_OK(source->read(source->self, term, &list, &error));
        fwrite(list.docids, sizeof *list.docids, list.length, output.file);
        fwrite(list.freqs, sizeof *list.freqs, list.length, output.file);
    }
    ASSERT_OK(inv_output_commit(&output, &error));
}

static void write_indexes(const inv_source *source, const char *name)
{
    inv_error error;
    const inv_method *preset;
    for (size_t i = 0; (preset = inv_preset_at(i)); i++) {
        char path[128];
        snprintf(path, sizeof path, "%s-%s.index", name, preset->name);
        ASSERT_OK(inv_index_build(test_registry(), preset, source, path, INV_ISA_AUTO, 1, &error));
    }
}

static void write_synthetic(void)
{
    inv_error error;
    synthetic_spec spec = {.documents = 200000, .terms = 500, .postings = 150000, .seed = 1};
    ASSERT_OK(synthetic_complete(&spec, &error));
    synthetic *generator = synthetic_create(&spec);
    write_lists(synthetic_source(generator), "synthetic.lists");
    write_indexes(synthetic_source(generator), "synthetic");
    synthetic_destroy(generator);
}

/* Gaps of every width, which the generator's collections are too small to have. */
static void write_wide(void)
{
    test_collection wide = {.documents = UINT32_MAX - 1};
    inv_random random = {1};
    for (unsigned bits = 1; bits <= 31; bits++)
        test_add_random_list(&wide, &random, 40 * (size_t)bits, 0, bits);
    inv_source source = test_source(&wide);
    write_indexes(&source, "wide");
    test_collection_free(&wide);
}

int main(int count, char **words)
{
    const char *best = inv_isa_name(inv_isa_best());
    if (count != 2 || (strcmp(words[1], "auto") != 0 && strcmp(words[1], best) != 0)) {
        fprintf(stderr, "Usage: cross_samples auto|LEVEL; the best level here is %s\n", best);
        return 2;
    }
    write_synthetic();
    write_wide();
    return 0;
}
