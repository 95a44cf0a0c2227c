/* Shows how a method cuts a list, by the same steps as a build. */
#include "base/error.h"
#include "index/write/tuned/budget.h"

#include <stdlib.h>

struct inv_planner {
    inv_encoding *encoding;
    inv_cutter cutter;
    inv_buffer plans, payload;
};

inv_status inv_planner_create(const inv_registry *registry, const inv_method *method,
                              const inv_source *source, inv_planner **planner, inv_error *error)
{
    *planner = NULL;
    inv_planner *made = calloc(1, sizeof *made);
    if (!made)
        return INV_FAIL_MEMORY(error);
    inv_status status =
        inv_encoding_create(registry, method, source, NULL, INV_ISA_AUTO, &made->encoding, error);
    inv_pass dry = {.source = source, .threads = 1};
    if (status == INV_OK && made->encoding->tuning)
        status = inv_write_in_budget(registry, made->encoding, dry, error);
    made->cutter.encoding = made->encoding;
    if (status == INV_OK)
        *planner = made;
    else
        inv_planner_destroy(made);
    return status;
}

void inv_planner_destroy(inv_planner *planner)
{
    if (!planner)
        return;
    inv_cutter_free(&planner->cutter);
    inv_encoding_destroy(planner->encoding);
    inv_buffer_free(&planner->plans);
    inv_buffer_free(&planner->payload);
    free(planner);
}

static inv_status plan_partition(inv_planner *planner, uint32_t number, inv_error *error)
{
    const inv_cutter *cutter = &planner->cutter;
    const inv_partition *partition = &cutter->partitions[number];
    inv_planned_partition plan = {.end = partition->end,
                                  .codec = cutter->codecs[partition->codec]->plugin.name};
    INV_TRY(inv_cutter_bits(cutter, number, &plan.model_bits, error));
    for (uint32_t begin = inv_cutter_begin(cutter, number); begin < partition->end;) {
        inv_block block = inv_cutter_block(cutter, partition, begin);
        planner->payload.size = 0;
        INV_TRY(
            inv_cutter_encode(cutter, partition->codec, &block, begin, &planner->payload, error));
        plan.payload_bytes += planner->payload.size;
        begin += block.count;
    }
    return inv_buffer_append(&planner->plans, &plan, sizeof plan, error);
}

inv_status inv_planner_cut(inv_planner *planner, const inv_list *list, inv_stream stream,
                           const inv_planned_partition **partitions, size_t *count,
                           inv_error *error)
{
    *partitions = NULL;
    *count = planner->plans.size = 0;
    if (stream > inv_last_stream(planner->encoding))
        return INV_FAIL(error, "the collection has no frequencies");
    if (list->length == 0)
        return INV_OK;
    INV_TRY(inv_cutter_cut(&planner->cutter, list, stream, error));
    for (uint32_t i = 0; i < planner->cutter.partition_count; i++)
        INV_TRY(plan_partition(planner, i, error));
    *partitions = planner->plans.data;
    *count = planner->cutter.partition_count;
    return INV_OK;
}
