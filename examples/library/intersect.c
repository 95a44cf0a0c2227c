/* Builds an index from two arrays, and prints the documents that are in both. A program that went
 * on would free the searcher, the index and the registry, in that order. */
#include <err.h>
#include <invbench/invbench.h>
#include <stdio.h>

int main(void)
{
    uint32_t cats[] = {1, 2, 3, 5, 8, 13}, dogs[] = {2, 3, 5, 7, 11, 13}, both[6 + INV_SLACK];
    inv_source pets;
    inv_source_from_lists(&pets, (inv_list[]){{cats, NULL, 6}, {dogs, NULL, 6}}, 2, 20);

    inv_error error;
    inv_registry *registry;
    inv_index *index;
    inv_searcher *searcher;
    if (inv_registry_create(&registry, &error) ||
        inv_index_build(registry, inv_preset_find("vbyte-opt"), &pets, "pets.index", INV_ISA_AUTO,
                        1, &error) ||
        inv_index_open(registry, "pets.index", INV_ISA_AUTO, 0, &index, &error) ||
        inv_searcher_create(index, &searcher, &error))
        errx(1, "%s", error.message);

    size_t count = inv_and(searcher, (uint32_t[]){0, 1}, 2, INV_MODE_BLOCK, both);
    for (size_t i = 0; i < count; i++)
        printf("%u\n", both[i]);
}
