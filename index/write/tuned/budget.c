/* The dearer time is, the larger the index, so the budget sets the rate. It is searched for on a
 * sample. Then the file is written, and dropped if it misses the budget; its size corrects the
 * sample's estimate for the next try. */
#include "index/write/tuned/budget.h"

#include "base/error.h"
#include "index/write/tuned/sample.h"
#include "partitioners/tuned/path.h"

#include <math.h>

enum { HALVINGS = 11, FUSSY_TRIES = 2, TRIES = 6 };
#define LEAST_RATE 0x1p-12
#define MOST_RATE 0x1p+12
/* A file may fall short of its budget by this part, before another try is worth the time. */
#define TOLERANCE 0.007

/* The most bytes for which 8 × bytes / postings <= bits, with the rounding of that division. */
static uint64_t bytes_within(double bits, uint64_t postings)
{
    uint64_t bytes = (uint64_t)INV_MIN(bits * (double)postings / 8, 0x1p52) + 1;
    while (bytes > 0 && 8 * (double)bytes / (double)postings > bits)
        bytes--;
    return bytes;
}

static inv_status find_budget(const inv_registry *registry, const inv_encoding *encoding,
                              inv_pass pass, uint64_t *bytes, inv_error *error)
{
    const double *options = encoding->recipe.partitioner_options;
    uint64_t postings = inv_usage_postings(&encoding->tuning->usage);
    if (options[INV_TUNED_BITS] > 0) {
        *bytes = postings ? bytes_within(options[INV_TUNED_BITS], postings) : UINT64_MAX;
        return INV_OK;
    }
    inv_encoding *yardstick = NULL;
    inv_status status = inv_encoding_create(registry, inv_preset_find("vbyte-opt"), pass.source,
                                            NULL, encoding->isa, &yardstick, error);
    pass.path = NULL;
    if (status == INV_OK)
        status = inv_pass_run(&pass, yardstick, error);
    inv_encoding_destroy(yardstick);
    *bytes = (uint64_t)(options[INV_TUNED_SIZE_RATIO] * (double)pass.docs_bytes);
    return status;
}

/* The highest rate, from `low` to `high`, at which the sample fits. */
static double search(inv_sample *sample, inv_tuning *tuning, double low, double high, double bytes)
{
    tuning->rate = high;
    if (high == MOST_RATE && inv_sample_bytes(sample) <= bytes)
        return high;
    for (int step = 0; step < HALVINGS && high > 1.01 * INV_MAX(low, LEAST_RATE); step++) {
        tuning->rate = sqrt(INV_MAX(low, LEAST_RATE) * high);
        *(inv_sample_bytes(sample) <= bytes ? &low : &high) = tuning->rate;
    }
    return low;
}

/* A guess at the tags, the lists' offsets and the rest of the file. */
static double overhead_bytes(const inv_encoding *encoding)
{
    const inv_usage *usage = &encoding->tuning->usage;
    unsigned forms = inv_form_bits(&encoding->recipe.shape) * (encoding->has_freqs ? 2 : 1);
    double bytes = 256;
    for (unsigned class = 0; class < INV_CLASSES; class ++)
        bytes += (double)usage->lists[class] *
                 (1.6 + inv_varint_size(UINT64_C(1) << (class / 2 + forms)));
    return bytes;
}

static inv_status refuse(const inv_encoding *encoding, uint64_t least, inv_error *error)
{
    double bits = 8 * (double)least / (double)inv_usage_postings(&encoding->tuning->usage);
    return INV_FAIL(error,
                    "method \"%s\": the docIDs do not fit in %.10g bits each; the least that it "
                    "can meet on this collection is %.3f",
                    encoding->recipe.method->name,
                    encoding->recipe.partitioner_options[INV_TUNED_BITS],
                    floor(bits * 1000 + 1) / 1000);
}

/* A rate, and the size that it gave; 0 bytes if it has not been tried. */
typedef struct trial {
    double rate, bytes;
} trial;

static inv_status fit(inv_sample *sample, inv_encoding *encoding, inv_pass pass, uint64_t budget,
                      inv_error *error)
{
    inv_tuning *tuning = encoding->tuning;
    bool is_strict = encoding->recipe.partitioner_options[INV_TUNED_BITS] > 0;
    double overhead = overhead_bytes(encoding);
    double margin = TOLERANCE / 2;
    trial low = {0, 0};
    trial high = {MOST_RATE, 0};
    for (int tries = 1;; tries++) {
        double target = (double)budget * (1 - margin);
        double rate = low.rate;
        if (tries < TRIES && low.bytes > 0 && high.bytes > 0)
            rate +=
                (high.rate - low.rate) * INV_MAX(target - low.bytes, 0) / (high.bytes - low.bytes);
        else if (tries < TRIES)
            rate = search(sample, tuning, low.rate, high.rate, target - overhead);
        /* The sample may have a step where the collection has none. */
        if (rate == low.rate && low.bytes > 0 && high.bytes == 0)
            rate = INV_MIN(1.1 * rate, MOST_RATE);
        tuning->rate = rate;
        /* Each try is less fussy than the last. */
        double wanted = (double)budget * (1 - tries * TOLERANCE);
        bool may_grow =
            tries <= FUSSY_TRIES && rate < MOST_RATE && (rate > low.rate || low.bytes == 0);
        pass.least_bytes = may_grow ? (uint64_t)wanted : 0;
        /* A budget by size_ratio gives way to the smallest index. */
        pass.most_bytes = rate > 0 || is_strict ? budget : UINT64_MAX;
        INV_TRY(inv_pass_run(&pass, encoding, error));
        if (pass.kept)
            return INV_OK;
        bool is_over = pass.docs_bytes > budget;
        if (is_over && rate == 0)
            return refuse(encoding, pass.docs_bytes, error);
        *(is_over ? &high : &low) = (trial){rate, (double)pass.docs_bytes};
        margin *= is_over ? 2 : 1;
        overhead = (double)pass.docs_bytes - inv_sample_bytes(sample);
    }
}

inv_status inv_write_in_budget(const inv_registry *registry, inv_encoding *encoding, inv_pass pass,
                               inv_error *error)
{
    uint64_t budget = 0;
    INV_TRY(find_budget(registry, encoding, pass, &budget, error));
    inv_sample sample = {.cutter.encoding = encoding};
    inv_status status = inv_sample_draw(&sample, pass.source, error);
    if (status == INV_OK)
        status = fit(&sample, encoding, pass, budget, error);
    inv_sample_free(&sample);
    return status;
}
