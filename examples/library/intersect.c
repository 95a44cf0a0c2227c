/* Builds an index from two arrays, and prints the documents that are in both. */
#include <invbench/invbench.h>
#include <stdio.h>

int main(void)
{
    const uint32_t cats[] = {1, 2, 3, 5, 8, 13}, dogs[] = {2, 3, 5, 7, 11, 13};
    const inv_list lists[] = {{cats, NULL, 6}, {dogs, NULL, 6}};
    inv_source source;
    inv_source_from_lists(&source, lists, 2, 20);

    inv_error error;
    inv_registry *registry = NULL;
    inv_index *index = NULL;
    inv_searcher *searcher = NULL;
    bool failed = inv_registry_create(&registry, &error) ||
                  inv_index_build(registry, inv_preset_find("vbyte-opt"), &source, "pets.index",
                                  INV_ISA_AUTO, 1, &error) ||
                  inv_index_open(registry, "pets.index", INV_ISA_AUTO, 0, &index, &error) ||
                  inv_searcher_create(index, &searcher, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);

    uint32_t terms[] = {0, 1}, both[6 + INV_SLACK];
    size_t count = failed ? 0 : inv_and(searcher, terms, 2, INV_MODE_BLOCK, both);
    for (size_t i = 0; i < count; i++)
        printf("%u\n", both[i]);

    inv_searcher_destroy(searcher);
    inv_index_close(index);
    inv_registry_destroy(registry);
    return failed;
}
