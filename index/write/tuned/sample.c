/* Lists are taken in pieces, at even steps through each class of lengths. */
#include "index/write/tuned/sample.h"

#include "base/error.h"

enum {
    PIECE = 1024,     /* the most postings in a piece */
    STEP = 64,        /* one piece in this many is taken, unless that gives too few or too many */
    LEAST_PIECES = 8, /* of a class */
    MOST_POSTINGS = 1 << 21
};

typedef struct piece {
    uint32_t term, list_length, length;
} piece;

static inv_status take_piece(inv_sample *sample, uint32_t term, const inv_list *list,
                             uint32_t begin, uint32_t end, inv_error *error)
{
    piece taken = {term, list->length, end - begin};
    INV_TRY(inv_buffer_append(&sample->pieces, &taken, sizeof taken, error));
    INV_TRY(inv_buffer_reserve(&sample->docids, taken.length * sizeof(uint32_t), error));
    uint32_t *docids = (uint32_t *)inv_buffer_end(&sample->docids);
    uint32_t base = begin ? list->docids[begin - 1] + 1 : 0;
    for (size_t i = begin; i < end; i++)
        *docids++ = list->docids[i] - base;
    sample->docids.size += taken.length * sizeof(uint32_t);
    sample->postings[inv_class_of(list->length)] += taken.length;
    return INV_OK;
}

inv_status inv_sample_draw(inv_sample *sample, const inv_source *source, inv_error *error)
{
    const inv_usage *usage = &sample->cutter.encoding->tuning->usage;
    uint64_t step = INV_MAX((uint64_t)STEP, inv_usage_postings(usage) / MOST_POSTINGS);
    uint64_t steps[INV_CLASSES];
    for (size_t class = 0; class < INV_CLASSES; class ++) {
        uint64_t pieces = INV_MAX(usage->lists[class], usage->postings[class] / PIECE);
        steps[class] = INV_MIN(step, pieces / LEAST_PIECES) | 1;
    }
    uint64_t seen[INV_CLASSES] = {0};
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list = {0};
        INV_TRY(source->read(source->self, term, &list, error));
        uint64_t length = list.length;
        uint64_t pieces = (length + PIECE - 1) / PIECE;
        unsigned class = inv_class_of(INV_MAX(list.length, 1U));
        for (uint64_t i = 0; i < pieces; i++)
            if (seen[class]++ % steps[class] == steps[class] / 2)
                INV_TRY(take_piece(sample, term, &list, (uint32_t)(length * i / pieces),
                                   (uint32_t)(length * (i + 1) / pieces), error));
    }
    return INV_OK;
}

double inv_sample_bytes(inv_sample *sample)
{
    inv_cutter *cutter = &sample->cutter;
    const piece *pieces = sample->pieces.data;
    const uint32_t *docids = sample->docids.data;
    double bits = 0;
    for (size_t i = 0; i < sample->pieces.size / sizeof *pieces; docids += pieces[i++].length) {
        cutter->term = pieces[i].term;
        cutter->whole_length = pieces[i].list_length;
        inv_list list = {.docids = docids, .length = pieces[i].length};
        unsigned class = inv_class_of(pieces[i].list_length);
        /* A faulty list is left to the build, which can name the place. */
        inv_error unused;
        if (inv_cutter_cut(cutter, &list, INV_STREAM_DOCS, &unused) == INV_OK)
            bits += cutter->tuned_bits * (double)cutter->encoding->tuning->usage.postings[class] /
                    (double)sample->postings[class];
    }
    return bits / 8;
}

void inv_sample_free(inv_sample *sample)
{
    inv_cutter_free(&sample->cutter);
    inv_buffer_free(&sample->pieces);
    inv_buffer_free(&sample->docids);
}
