/* Runs the partitioner, and holds it and the codecs to their contracts. */
#include "index/write/cutter.h"

#include "base/error.h"
#include "base/level.h"
#include "index/method/needs.h"
#include "partitioners/costs.h"
#include "partitioners/tuned/path.h"

static inv_status make_gaps(const inv_list *list, uint32_t documents, uint32_t *restrict gaps,
                            inv_error *error)
{
    const uint32_t *docids = list->docids;
    size_t length = list->length;
    uint32_t disorder = 0;
    gaps[0] = docids[0] + 1;
    for (size_t i = 1; i < length; i++) {
        gaps[i] = docids[i] - docids[i - 1];
        disorder |= docids[i] <= docids[i - 1];
    }
    for (size_t i = 1; disorder && i < length; i++)
        if (docids[i] <= docids[i - 1])
            return INV_FAIL(error, "posting %zu: docID %u follows %u; docIDs must ascend", i,
                            docids[i], docids[i - 1]);
    if (docids[length - 1] >= documents)
        return INV_FAIL(error, "posting %zu: docID %u is not below the document count, %u",
                        length - 1, docids[length - 1], documents);
    return INV_OK;
}

static inv_status check_freqs(const inv_list *list, inv_error *error)
{
    if (!list->freqs)
        return INV_FAIL(error, "it has no frequencies");
    uint32_t zero = 0;
    for (size_t i = 0; i < list->length; i++)
        zero |= list->freqs[i] == 0;
    for (size_t i = 0; zero && i < list->length; i++)
        if (list->freqs[i] == 0)
            return INV_FAIL(error, "posting %zu: a frequency of 0", i);
    return INV_OK;
}

static inv_status prepare_job(inv_cutter *cutter, inv_error *error)
{
    const inv_encoding *encoding = cutter->encoding;
    const inv_list *list = &cutter->list;
    if (cutter->stream == INV_STREAM_DOCS) {
        INV_TRY(inv_buffer_reserve(&cutter->gaps, list->length * sizeof(uint32_t), error));
        INV_TRY(make_gaps(list, encoding->documents, cutter->gaps.data, error));
    } else {
        INV_TRY(check_freqs(list, error));
    }
    for (size_t i = 0; i < encoding->coders.count; i++) {
        const inv_coder *coder = &encoding->coders.of[cutter->stream][i];
        cutter->codecs[i] = &coder->codec;
        cutter->blocks[i] = (inv_block){.setup = &coder->setup, .list_length = list->length};
    }
    const inv_recipe *recipe = &encoding->recipe;
    cutter->job = (inv_partition_job){
        .gaps = cutter->stream == INV_STREAM_DOCS ? cutter->gaps.data : list->freqs,
        .count = list->length,
        .codec_count = recipe->shape.codec_count,
        .codecs = cutter->codecs,
        .blocks = cutter->blocks,
        .fixed_cost = recipe->fixed_cost,
        .isa = inv_isa_known(encoding->isa, recipe->partitioner->newest_isa),
        .options = recipe->partitioner_options};
    if (recipe->partitioner->scratch_bytes) {
        inv_trace_enter(encoding->coders.trace, &recipe->partitioner->plugin,
                        INV_HOOK_SCRATCH_BYTES);
        size_t bytes = recipe->partitioner->scratch_bytes(&cutter->job);
        inv_trace_leave(encoding->coders.trace);
        INV_TRY(inv_buffer_reserve(&cutter->scratch, bytes, error));
        cutter->job.scratch = cutter->scratch.data;
    }
    return INV_OK;
}

static bool partitions_are_sound(const inv_cutter *cutter)
{
    const inv_shape *shape = &cutter->encoding->recipe.shape;
    uint32_t length = cutter->list.length;
    uint32_t begin = 0;
    for (uint32_t i = 0; i < cutter->partition_count; i++) {
        const inv_partition *partition = &cutter->partitions[i];
        if (partition->end <= begin || partition->codec >= shape->codec_count)
            return false;
        if (shape->block_length &&
            partition->end - begin != INV_MIN(shape->block_length, length - begin))
            return false;
        begin = partition->end;
    }
    return begin == length;
}

/* Gives the last block to the tail's codec, as a partition of its own, if it is short. */
static void cut_tail(inv_cutter *cutter, inv_partition *partitions)
{
    const inv_shape *shape = &cutter->encoding->recipe.shape;
    inv_partition *last = &partitions[cutter->partition_count - 1];
    uint32_t length = last->end - inv_cutter_begin(cutter, cutter->partition_count - 1);
    uint32_t limit = inv_block_limit(cutter->codecs[last->codec], shape->skip_interval);
    uint32_t tail = (length - 1) % limit + 1;
    if (tail >= shape->tail_below)
        return;
    if (tail < length) {
        last++->end -= tail;
        cutter->partition_count++;
    }
    *last = (inv_partition){cutter->list.length, shape->codec_count};
}

static uint32_t run_partitioner(inv_cutter *cutter)
{
    const inv_encoding *encoding = cutter->encoding;
    if (!encoding->tuning)
        return encoding->recipe.partitioner->partition(&cutter->job, cutter->cuts.data);
    inv_prices prices =
        inv_tuning_prices(encoding->tuning, &encoding->recipe.shape, &cutter->job, cutter->term,
                          INV_MAX(cutter->whole_length, cutter->list.length));
    return inv_tuned_cut(&cutter->job, &prices, cutter->cuts.data, &cutter->tuned_bits);
}

inv_status inv_cutter_cut(inv_cutter *cutter, const inv_list *list, inv_stream stream,
                          inv_error *error)
{
    const inv_recipe *recipe = &cutter->encoding->recipe;
    cutter->list = *list;
    cutter->stream = stream;
    INV_TRY(prepare_job(cutter, error));
    INV_TRY(inv_buffer_reserve(&cutter->cuts, list->length * sizeof(inv_partition), error));
    cutter->partitions = cutter->cuts.data;
    inv_trace *trace = cutter->encoding->coders.trace;
    inv_trace_enter(trace, &recipe->partitioner->plugin, INV_HOOK_PARTITION);
    cutter->partition_count = run_partitioner(cutter);
    inv_trace_leave(trace);
    if (cutter->partition_count > list->length || !partitions_are_sound(cutter))
        return INV_FAIL_PLUGIN(error,
                               "partitioner \"%s\" gave partitions that do not cover the list in "
                               "order, name no codec of the method, or break its fixed length",
                               recipe->partitioner->plugin.name);
    if (recipe->shape.tail_below)
        cut_tail(cutter, cutter->cuts.data);
    return INV_OK;
}

void inv_cutter_free(inv_cutter *cutter)
{
    inv_buffer_free(&cutter->gaps);
    inv_buffer_free(&cutter->cuts);
    inv_buffer_free(&cutter->scratch);
}

inv_block inv_cutter_block(const inv_cutter *cutter, const inv_partition *partition, uint32_t begin)
{
    uint32_t limit = inv_block_limit(cutter->codecs[partition->codec],
                                     cutter->encoding->recipe.shape.skip_interval);
    inv_block block = cutter->blocks[partition->codec];
    block.count = INV_MIN(partition->end - begin, limit);
    if (cutter->stream == INV_STREAM_DOCS) {
        block.base = begin ? cutter->list.docids[begin - 1] + 1 : 0;
        block.universe = cutter->list.docids[begin + block.count - 1] + 1 - block.base;
    } else {
        block.universe = inv_sum_gaps(cutter->job.gaps + begin, block.count);
    }
    return block;
}

inv_status inv_cutter_bits(const inv_cutter *cutter, uint32_t partition, uint64_t *bits,
                           inv_error *error)
{
    const inv_partition *cut = &cutter->partitions[partition];
    uint32_t begin = inv_cutter_begin(cutter, partition);
    *bits = INV_NO_MODEL_BITS;
    if (!inv_has_cost(cutter->codecs[cut->codec]))
        return INV_OK;
    uint64_t cost = inv_range_bits(&cutter->job, cut->codec, begin, cut->end);
    if (cost == INV_RANGE_IMPOSSIBLE)
        return INV_FAIL(error, "postings %u to %u: codec \"%s\" cannot hold their %s", begin,
                        cut->end - 1, cutter->codecs[cut->codec]->plugin.name,
                        cutter->stream == INV_STREAM_DOCS ? "gaps" : "frequencies");
    *bits = cutter->job.fixed_cost + cost;
    return INV_OK;
}

inv_status inv_cutter_encode(const inv_cutter *cutter, uint32_t codec, const inv_block *block,
                             uint32_t begin, inv_buffer *out, inv_error *error)
{
    const inv_codec *hooks = cutter->codecs[codec];
    size_t bound = hooks->bound(block);
    INV_TRY(inv_buffer_reserve(out, bound, error));
    size_t size = hooks->encode(block, cutter->job.gaps + begin, inv_buffer_end(out));
    if (size == INV_CODEC_FAILED)
        return inv_needs_explain(block, cutter->job.gaps + begin, error);
    if (size > bound)
        return INV_FAIL_PLUGIN(error, "codec \"%s\" wrote %zu bytes, past its bound of %zu",
                               hooks->plugin.name, size, bound);
    out->size += size;
    return INV_OK;
}
