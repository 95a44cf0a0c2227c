/* Finds a block's context, and turns stored models into coding tables. */
#include "codecs/ans/model.h"

#include "base/error.h"

#include <stdlib.h>

static unsigned bucket_of(unsigned bit_length)
{
    static const uint8_t limits[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 32};
    unsigned bucket = 0;
    while (limits[bucket] < bit_length)
        bucket++;
    return bucket;
}

unsigned inv_ans_context(const uint32_t *gaps, size_t count)
{
    /* Two histograms, so that a run of equal gaps does not wait on one counter. */
    uint16_t of_length[2][33] = {{0}};
    uint32_t all = 0;
    for (size_t i = 0; i < count; i++) {
        of_length[i % 2][inv_bit_length(gaps[i] - 1)]++;
        all |= gaps[i] - 1;
    }
    unsigned median = 0;
    for (size_t seen = 0;
         (seen += (size_t)of_length[0][median] + of_length[1][median]) <= count / 2;)
        median++;
    return 16 * bucket_of(inv_bit_length(all)) + bucket_of(median);
}

typedef struct model_reader {
    const uint8_t *at, *end;
    bool damaged;
} model_reader;

/* A number up to `most`, or 0 after damage. */
static uint32_t read_number(model_reader *reader, size_t most)
{
    uint64_t number = 0;
    if (!inv_take_varint(&reader->at, reader->end, &number) || number > most)
        reader->damaged = true;
    return reader->damaged ? 0 : (uint32_t)number;
}

static void add_symbol(inv_ans_model *model, uint32_t symbol, uint32_t first, uint32_t frequency)
{
    model->has_raw_bytes |= symbol >= 256;
    for (uint32_t state = frequency; state < 2 * frequency; state++) {
        unsigned bits = model->frame_bits - inv_floor_log2(state);
        model->steps[first + state - frequency] =
            (inv_ans_step){.next = (uint16_t)((state << bits) - (1U << model->frame_bits)),
                           .top = (uint8_t)symbol,
                           .bits = (uint8_t)(bits + symbol / 256 * 16)};
    }
}

static inv_status read_model(model_reader *reader, inv_ans_model *model, inv_error *error)
{
    model->frame_bits = read_number(reader, INV_ANS_FRAME_BITS);
    uint32_t frame = 1U << model->frame_bits;
    model->steps = calloc(frame, sizeof *model->steps);
    if (!model->steps)
        return INV_FAIL_MEMORY(error);
    uint32_t filled = 0;
    uint32_t zeros = 0;
    for (uint32_t symbol = 0; symbol < INV_ANS_SYMBOLS; symbol++) {
        if (zeros > 0) {
            zeros--;
        } else if (filled < frame) {
            uint32_t frequency = read_number(reader, frame - filled);
            if (frequency == 0)
                zeros = read_number(reader, INV_ANS_SYMBOLS);
            else
                add_symbol(model, symbol, filled, frequency);
            filled += frequency;
        }
        model->starts[symbol + 1] = (uint16_t)filled;
    }
    reader->damaged |= filled < frame;
    return INV_OK;
}

static inv_status read_models(model_reader *reader, inv_ans_models *models, inv_error *error)
{
    models->count = read_number(reader, INV_ANS_MODELS);
    for (uint32_t left = read_number(reader, INV_ANS_CONTEXTS); left > 0; left--) {
        uint32_t context = read_number(reader, INV_ANS_CONTEXTS - 1);
        models->of_context[context] = (uint8_t)read_number(reader, models->count);
    }
    for (size_t i = 0; i < models->count; i++)
        INV_TRY(read_model(reader, &models->model[i], error));
    if (reader->damaged || reader->at != reader->end)
        return INV_FAIL(error, "its model is damaged");
    return INV_OK;
}

inv_status inv_ans_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                        void **state, inv_error *error)
{
    (void)setup;
    inv_ans_models *models = calloc(1, sizeof *models);
    if (!models)
        return INV_FAIL_MEMORY(error);
    inv_status status = read_models(&(model_reader){model, model + size, false}, models, error);
    if (status == INV_OK)
        *state = models;
    else
        inv_ans_close(models);
    return status;
}

void inv_ans_close(void *state)
{
    inv_ans_models *models = state;
    for (size_t i = 0; i < models->count; i++)
        free(models->model[i].steps);
    free(models);
}
