/* A hook is stopped at the start or in the middle of its input or its output, and another thread
 * calls it on the input reversed. Both must give what they give alone. That finds scratch space in
 * a static variable, or in the codec's state, every time. */
#include "harness/conformance/threads.h"

#include "base/bits.h"
#include "base/level.h"
#include "harness/config/parts.h"
#include "harness/conformance/overlap.h"
#include "index/method/recipe.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

/* An array's middle lies at the start of a page: HALF is a multiple of every page size. */
enum { HALF = 1 << 20 };

typedef struct call {
    inv_hook hook;
    const inv_codec *codec;
    inv_block block;
    const inv_partitioner *partitioner;
    inv_partition_job job;
    uint8_t *pages; /* the halves of the input, and then those of the output */
    uint8_t *in, *out;
    size_t size;   /* of the output, in bytes */
    size_t result; /* that the hook returned */
} call;

static void make_call(void *context)
{
    call *self = context;
    const inv_codec *codec = self->codec;
    uint32_t *values = (uint32_t *)(void *)self->out;
    self->block.data = self->in;
    self->job.gaps = (const uint32_t *)(void *)self->in;
    self->size = self->block.count * sizeof *values;
    if (self->hook == INV_HOOK_ENCODE)
        self->size = self->result = codec->encode(&self->block, self->job.gaps, self->out);
    else if (self->hook == INV_HOOK_GAP_COSTS)
        codec->gap_costs(&self->block, self->job.gaps, values);
    else if (self->hook == INV_HOOK_DECODE)
        self->result = codec->decode(&self->block, values);
    else if (self->hook == INV_HOOK_DECODE_DOCIDS)
        self->result = codec->decode_docids(&self->block, values);
    else
        self->size = sizeof(inv_partition) *
                     self->partitioner->partition(&self->job, (inv_partition *)(void *)self->out);
    self->size = INV_MIN(self->size, (size_t)HALF);
}

static uint8_t *around(uint8_t *middle, size_t size)
{
    return middle - size / 2 / INV_MAX_ALIGNMENT * INV_MAX_ALIGNMENT;
}

/* Also makes the call alone, and appends its output to `alone`. */
static inv_status prepare(call *self, const void *input, size_t size, inv_buffer *alone,
                          inv_error *error)
{
    self->in = memcpy(around(self->pages + HALF, size), input, size);
    self->out = self->pages + 3 * HALF;
    make_call(self);
    INV_TRY(inv_buffer_append(alone, self->out, self->size, error));
    self->out = around(self->out, self->size);
    return INV_OK;
}

typedef struct pair {
    call calls[2];
    inv_buffer alone[2]; /* what each call gives by itself */
    bool locked;         /* it takes a lock, so there is nothing more to learn */
    probe_stage *stage;
    inv_error *error;
} pair;

static inv_status overlap_at(pair *self, size_t half)
{
    call *calls = self->calls;
    size_t returned[] = {calls[0].result, calls[1].result};
    for (size_t i = 0; i < 2; i++)
        memset(calls[i].out, 0, calls[i].size);
    INV_TRY(overlap_run(make_call, &calls[0], &calls[1], calls->pages + half * HALF, HALF,
                        &self->locked, self->error));
    for (size_t i = 0; i < 2; i++)
        if (calls[i].result != returned[i] || calls[i].size != self->alone[i].size ||
            (calls[i].size && memcmp(calls[i].out, self->alone[i].data, calls[i].size) != 0))
            return INV_FAIL(self->error, "its output changed. Do the calls share a scratch buffer? "
                                         "Make it local, or thread-local");
    return INV_OK;
}

/* The inputs may be those in `alone`, which then gets the outputs. */
static inv_status check_hook(pair *self, inv_hook hook, const char *name,
                             const void *const inputs[2], const size_t sizes[2])
{
    if (self->locked)
        return INV_OK;
    probe_note(self->stage, name);
    inv_buffer outputs[2] = {0};
    inv_status status = INV_OK;
    for (size_t i = 0; i < 2 && status == INV_OK; i++) {
        self->calls[i].hook = hook;
        self->calls[i].block.size = sizes[i];
        status = prepare(&self->calls[i], inputs[i], sizes[i], &outputs[i], self->error);
    }
    for (size_t i = 0; i < 2; i++) {
        inv_buffer_free(&self->alone[i]);
        self->alone[i] = outputs[i];
    }
    snprintf(self->stage->doing, sizeof self->stage->doing, "%s, on two threads at once", name);
    self->stage->overlapping = true;
    for (size_t half = 1; half < 4 && status == INV_OK && !self->locked; half++)
        status = overlap_at(self, half);
    return status;
}

static inv_status pair_begin(pair *self, call model, probe_stage *stage, inv_error *error)
{
    uint8_t *pages =
        mmap(NULL, 8 * HALF, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return INV_FAIL_MEMORY(error);
    *self = (pair){{model, model}, .stage = stage, .error = error};
    self->calls[0].pages = pages;
    self->calls[1].pages = pages + 4 * HALF;
    return INV_OK;
}

static inv_status pair_end(pair *self, inv_status status)
{
    munmap(self->calls->pages, 8 * HALF);
    inv_buffer_free(&self->alone[0]);
    inv_buffer_free(&self->alone[1]);
    return status;
}

/* The reversed input has the same sum and the same values, so a trained codec can hold it too. */
static inv_status check_on_values(pair *self, inv_hook hook, const char *name,
                                  const uint32_t *values, size_t count)
{
    uint32_t reversed[INV_MAX_BLOCK];
    for (size_t i = 0; i < count; i++)
        reversed[i] = values[count - 1 - i];
    size_t size = count * sizeof *values;
    return check_hook(self, hook, name, (const void *[]){values, reversed}, (size_t[]){size, size});
}

/* Encodes anew, for the bytes. */
static inv_status check_decoder(pair *self, const block_check *check, inv_hook hook,
                                const char *name)
{
    INV_TRY(check_on_values(self, INV_HOOK_ENCODE, "encode", check->given, check->block.count));
    const inv_buffer *bytes = self->alone;
    const void *inputs[] = {bytes[0].size ? bytes[0].data : "", bytes[1].size ? bytes[1].data : ""};
    return check_hook(self, hook, name, inputs, (size_t[]){bytes[0].size, bytes[1].size});
}

inv_status threads_check_codec(block_check *check)
{
    const inv_codec *codec = &check->coder.codec;
    pair both;
    INV_TRY(pair_begin(&both, (call){.codec = codec, .block = check->block}, check->stage,
                       check->error));
    inv_status status = check_decoder(&both, check, INV_HOOK_DECODE, "decode");
    if (status == INV_OK && codec->decode_docids && check->input->stream == INV_STREAM_DOCS)
        status = check_decoder(&both, check, INV_HOOK_DECODE_DOCIDS, "decode_docids");
    if (status == INV_OK && codec->gap_costs)
        status = check_on_values(&both, INV_HOOK_GAP_COSTS, "gap_costs", check->given,
                                 check->block.count);
    return pair_end(&both, status);
}

static inv_status check_partition(const inv_recipe *recipe, inv_coders *coders, inv_isa isa,
                                  const probe *input, probe_stage *stage, inv_error *error)
{
    const inv_codec *codecs[INV_MAX_CODECS];
    inv_block blocks[INV_MAX_CODECS];
    for (size_t i = 0; i < coders->count; i++) {
        inv_coder *coder = &coders->of[input->stream][i];
        INV_TRY(inv_coder_open(coder, NULL, 0, error));
        codecs[i] = &coder->codec;
        blocks[i] = (inv_block){.setup = &coder->setup, .list_length = input->count};
    }
    const inv_partitioner *cutter = recipe->partitioner;
    inv_partition_job job = {input->gaps,
                             input->count,
                             (uint32_t)coders->count,
                             codecs,
                             blocks,
                             recipe->fixed_cost,
                             inv_isa_known(isa, cutter->newest_isa),
                             recipe->partitioner_options,
                             NULL};
    probe_note(stage, "scratch_bytes");
    size_t scratch = cutter->scratch_bytes ? cutter->scratch_bytes(&job) : 0;
    pair both;
    INV_TRY(pair_begin(&both, (call){.partitioner = cutter, .job = job}, stage, error));
    for (size_t i = 0; i < 2; i++)
        both.calls[i].job.scratch = allocate(scratch + 1, 1);
    inv_status status =
        check_on_values(&both, INV_HOOK_PARTITION, "partition", input->gaps, input->count);
    for (size_t i = 0; i < 2; i++)
        free(both.calls[i].job.scratch);
    return pair_end(&both, status);
}

inv_status threads_check_partitioner(const inv_registry *registry, const inv_plugin *plugin,
                                     const probe *input, probe_stage *stage, inv_error *error)
{
    method *around_it = method_create(registry, plugin->name);
    inv_coders *coders = allocate(1, sizeof *coders);
    inv_recipe recipe;
    stage->isa = around_it->isa;
    inv_status status = method_build_around(around_it, plugin, error);
    if (status == INV_OK)
        status = inv_recipe_make(&recipe, registry, &around_it->parts, error);
    if (status == INV_OK)
        status = inv_coders_init(coders, registry, &around_it->parts,
                                 (uint32_t)probe_universe(input), &around_it->isa, error);
    if (status == INV_OK)
        status = check_partition(&recipe, coders, around_it->isa, input, stage, error);
    inv_coders_close(coders);
    free(coders);
    method_destroy(around_it);
    return status;
}
