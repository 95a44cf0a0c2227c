/* A half of n documents, d of which hold a term, costs about d log2(n / (d + 1)) bits for it. A
 * document's gain is what moving it to the other half would save. In each round the documents of
 * most gain change sides in pairs, as long as a pair gains more than a margin. The margin grows
 * from round to round (Mackenzie, Petri and Moffat, 2021), which stops documents from going back
 * and forth. */
#include "harness/reorder/halving.h"

#include "base/bits.h"
#include "base/error.h"
#include "base/logarithm.h"
#include "harness/reorder/parallel.h"

#include <stdlib.h>

enum { ROUNDS = 20, PIECE = 4096 };

typedef struct split {
    const halver *shared;
    document_range range;
    uint32_t *docids;
    uint8_t *sides;
    uint64_t *keys;
    uint32_t (*counts)[2]; /* by term and side */
    float *gains[2];       /* by side and term */
    float margin;
} split;

inv_status halver_create(halver *self, const inv_source *source, uint32_t *order, inv_error *error)
{
    *self = (halver){.order = order,
                     .steps = calloc((size_t)source->documents + 2, sizeof *self->steps)};
    if (!self->steps)
        return INV_FAIL_MEMORY(error);
    for (size_t d = 1; d <= (size_t)source->documents + 1; d++)
        self->steps[d] = (float)(inv_log2((double)d) + (double)d * inv_log2(1 + 1 / (double)d));
    for (uint32_t docid = 0; docid < source->documents; docid++)
        order[docid] = docid;
    return forward_index_build(&self->forward, source, error);
}

void halver_free(halver *self)
{
    forward_index_free(&self->forward);
    free(self->steps);
}

static uint32_t *terms_of(const split *self, size_t place, size_t *count)
{
    const forward_index *forward = &self->shared->forward;
    *count = forward->lengths[self->docids[place]];
    return forward->words + forward->starts[self->docids[place]];
}

static void weigh_terms(const split *self)
{
    const float *steps = self->shared->steps;
    for (size_t term = 0; term < self->range.terms; term++) {
        size_t left = self->counts[term][0];
        size_t right = self->counts[term][1];
        self->gains[0][term] = steps[right + 1] - steps[left];
        self->gains[1][term] = steps[left + 1] - steps[right];
    }
}

/* A key grows with the wish to be in the second half. Equal wishes go by side, and then by place.
 */
static void weigh_documents(void *context, size_t piece)
{
    const split *self = context;
    for (size_t place = piece * PIECE; place < self->range.count && place < (piece + 1) * PIECE;
         place++) {
        size_t count = 0;
        const uint32_t *terms = terms_of(self, place, &count);
        const float *gains = self->gains[self->sides[place]];
        float sums[4] = {0};
        size_t i = 0;
        for (; i + 4 <= count; i += 4)
            for (size_t lane = 0; lane < 4; lane++)
                sums[lane] += gains[terms[i + lane]];
        for (; i < count; i++)
            sums[0] += gains[terms[i]];
        float gain = sums[0] + sums[1] + (sums[2] + sums[3]) - self->margin;
        uint32_t bits = inv_load32(&(float){self->sides[place] ? -gain : gain});
        bits ^= bits >> 31 ? UINT32_MAX : 1U << 31;
        self->keys[place] = (uint64_t)((bits & ~1U) | self->sides[place]) << 32 | place;
    }
}

/* Puts the `wanted` least keys first. */
static void select_least(uint64_t *keys, size_t count, size_t wanted)
{
    for (uint64_t state = count; wanted > 0 && wanted < count;) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        size_t chosen = (state >> 32) * count >> 32;
        uint64_t pivot = keys[chosen];
        keys[chosen] = keys[count - 1];
        size_t less = 0;
        for (size_t i = 0; i < count - 1; i++) {
            uint64_t key = keys[i];
            keys[i] = keys[less];
            keys[less] = key;
            less += key < pivot;
        }
        keys[count - 1] = keys[less];
        keys[less] = pivot;
        if (wanted <= less) {
            count = less;
        } else {
            keys += less + 1;
            count -= less + 1;
            wanted -= less + 1;
        }
    }
}

/* Returns how many documents changed sides. */
static size_t move_documents(const split *self)
{
    size_t half = self->range.count / 2;
    size_t moved = 0;
    select_least(self->keys, self->range.count, half);
    for (size_t i = 0; i < self->range.count; i++) {
        uint8_t side = i >= half;
        if ((self->keys[i] >> 32 & 1) == side)
            continue;
        size_t place = (uint32_t)self->keys[i];
        size_t count = 0;
        const uint32_t *terms = terms_of(self, place, &count);
        for (size_t k = 0; k < count; k++) {
            self->counts[terms[k]][side]++;
            self->counts[terms[k]][!side]--;
        }
        self->sides[place] = side;
        moved++;
    }
    return moved;
}

static void renumber_documents(void *context, size_t piece)
{
    const split *self = context;
    for (size_t place = piece * PIECE; place < self->range.count && place < (piece + 1) * PIECE;
         place++) {
        size_t count = 0;
        uint32_t *terms = terms_of(self, place, &count);
        uint32_t kept = 0;
        for (size_t i = 0, side = self->sides[place]; i < count; i++) {
            uint32_t number = terms[kept] = self->counts[terms[i]][side];
            kept += number != UINT32_MAX;
        }
        self->shared->forward.lengths[self->docids[place]] = kept;
    }
}

/* Each half gets its own numbers for its terms, so that its tables are small. It drops a term of
 * one document, which gains nothing by any move. */
static void separate(split *self, unsigned threads, document_range halves[2])
{
    size_t count = self->range.count;
    halves[0] = (document_range){self->range.first, count / 2, 0};
    halves[1] = (document_range){self->range.first + count / 2, count - count / 2, 0};
    for (size_t term = 0; term < self->range.terms; term++) {
        for (size_t side = 0; side < 2; side++) {
            bool stays = self->counts[term][side] > 1;
            self->counts[term][side] = stays ? halves[side].terms : UINT32_MAX;
            halves[side].terms += stays;
        }
    }
    parallel_for(threads, (count + PIECE - 1) / PIECE, renumber_documents, self);
    size_t next[2] = {0, count / 2};
    for (size_t place = 0; place < count; place++)
        self->keys[next[self->sides[place]]++] = self->docids[place];
    for (size_t place = 0; place < count; place++)
        self->docids[place] = (uint32_t)self->keys[place];
}

bool halver_split(const halver *self, document_range whole, unsigned threads,
                  document_range halves[2])
{
    uint64_t *memory =
        calloc(whole.count + 2 * (size_t)whole.terms + whole.count / 8 + 1, sizeof *memory);
    if (!memory)
        return false;
    split work = {self, whole, self->order + whole.first, .keys = memory};
    work.counts = (uint32_t(*)[2])(memory + whole.count);
    work.gains[0] = (float *)(work.counts + whole.terms);
    work.gains[1] = work.gains[0] + whole.terms;
    work.sides = (uint8_t *)(work.gains[1] + whole.terms);
    for (size_t place = 0, count = 0; place < whole.count; place++) {
        size_t side = work.sides[place] = place >= whole.count / 2;
        const uint32_t *terms = terms_of(&work, place, &count);
        for (size_t i = 0; i < count; i++)
            work.counts[terms[i]][side]++;
    }
    for (int round = 0; round < ROUNDS; round++) {
        work.margin = (float)round;
        weigh_terms(&work);
        parallel_for(threads, (whole.count + PIECE - 1) / PIECE, weigh_documents, &work);
        if (move_documents(&work) == 0)
            break;
    }
    separate(&work, threads, halves);
    free(memory);
    return true;
}
