/* In an AND query the shortest list is read, and each other is searched for the candidates that the
 * shorter ones have left. So a list's use follows from the lengths of the lists that it meets. The
 * default model makes those up, from a fixed seed; a training log gives real ones. */
#include "index/write/tuned/usage.h"

#include "base/error.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

enum { DRAWS = 256 /* made-up queries for each class */, MOST_OTHERS = 7 };

/* Words of one query go together: this part of the candidates survives even a short list. */
#define KINSHIP 0.2
/* The default model counts as this many queries beside a training log. */
#define DEFAULT_QUERIES 100.0
/* A term's count in a training log is smoothed by this much. */
#define SMOOTHING 0.5

typedef struct trained_term {
    uint32_t term, length, count;
} trained_term;

static int by_first_word(const void *left, const void *right)
{
    uint32_t a = inv_load32(left);
    uint32_t b = inv_load32(right);
    return (a > b) - (a < b);
}

static trained_term *find_trained(const inv_usage *usage, uint32_t term)
{
    size_t count = usage->trained.size / sizeof(trained_term);
    return count ? bsearch(&term, usage->trained.data, count, sizeof(trained_term), by_first_word)
                 : NULL;
}

static double mean_length(const inv_usage *usage, size_t class)
{
    return (double)usage->postings[class] / (double)INV_MAX(usage->lists[class], 1U);
}

/* The candidates that reach a list of this length, or 0 if it is the shortest. */
static double candidates_for(const inv_usage *usage, double length, const double *lengths,
                             size_t count)
{
    double least = length;
    double kept = 1;
    for (size_t i = 0; i < count; i++) {
        if (lengths[i] >= length)
            continue;
        if (least < length)
            kept *= KINSHIP + (1 - KINSHIP) * INV_MAX(least, lengths[i]) / usage->documents;
        least = INV_MIN(least, lengths[i]);
    }
    return least < length ? least * kept : 0;
}

/* Candidates come in clusters, so a stretch that expects m of them gets one in m / (1 + m) cases.
 */
static void add_visit(inv_use *use, double candidates, double weight)
{
    use->reads += candidates > 0 ? 0 : weight;
    use->candidates += weight * candidates;
    for (size_t step = 0; step <= INV_SHARE_STEPS; step++, candidates /= 2)
        use->touches[step] += weight * candidates / (1 + candidates);
}

/* Adds uses to the usage, scaled so that they take `part` of its time. */
static void blend(inv_usage *usage, const inv_use *uses, double part)
{
    static const inv_pace plain = {.value = 0.4, .probe = 1};
    double time = 0;
    double postings = 0;
    for (size_t class = 0; class < INV_CLASSES; class ++) {
        double length = mean_length(usage, class);
        if (length == 0)
            continue;
        inv_prices prices = {.use = &uses[class], .weight = 1, .value_share = 1 / length};
        inv_traffic traffic = inv_traffic_of(&prices, INV_MIN(length, 128), 0);
        time += inv_time_bits(&traffic, &plain) / traffic.count * (double)usage->postings[class];
        postings += (double)usage->postings[class];
    }
    double scale = time > 0 ? part * postings / time : 0;
    for (size_t class = 0; class < INV_CLASSES; class ++) {
        inv_use *sum = &usage->uses[class];
        sum->reads += scale * uses[class].reads;
        sum->candidates += scale * uses[class].candidates;
        for (size_t step = 0; step <= INV_SHARE_STEPS; step++)
            sum->touches[step] += scale * uses[class].touches[step];
    }
}

/* Words that are drawn from documents are as common in queries as their lists are long. Words that
 * people type are rarer ones: there, use grows with the length to the power 5/8. */
static double popularity(double length, bool typed)
{
    return typed ? sqrt(length) * sqrt(sqrt(sqrt(length))) : length;
}

/* Every class meets the same queries, so that chance favours none. */
static void make_up_queries(const inv_usage *usage, bool typed, inv_use *uses)
{
    double below[INV_CLASSES + 1] = {0};
    for (size_t class = 0; class < INV_CLASSES; class ++)
        below[class + 1] = below[class] + (double)usage->lists[class] *
                                              popularity(mean_length(usage, class), typed);
    inv_random random = {1};
    for (size_t draw = 0; draw < DRAWS; draw++) {
        double others[MOST_OTHERS];
        size_t count = 0;
        do {
            /* The first word is drawn evenly, since it decides the most. */
            double point = (double)(inv_random_next(&random) >> 11) * 0x1p-53;
            point = below[INV_CLASSES] * (count ? point : ((double)draw + point) / DRAWS);
            size_t class = 0;
            while (class + 1 < INV_CLASSES && below[class + 1] <= point)
                class ++;
            others[count++] =
                mean_length(usage, class) * (0.9 + 0.2 * inv_random_below(&random, 2));
        } while (count < MOST_OTHERS && inv_random_below(&random, 5) < 3);
        for (size_t class = 0; class < INV_CLASSES; class ++) {
            double length = mean_length(usage, class);
            if (length > 0)
                add_visit(&uses[class], candidates_for(usage, length, others, count),
                          popularity(length, typed));
        }
    }
}

static void replay(inv_usage *usage, const uint32_t *terms, size_t count, inv_use *uses)
{
    double lengths[INV_MAX_QUERY_TERMS];
    count = INV_MIN(count, (size_t)INV_MAX_QUERY_TERMS);
    for (size_t i = 0; i < count; i++)
        if ((lengths[i] = find_trained(usage, terms[i])->length) == 0)
            return;
    for (size_t i = 0; i < count; i++) {
        unsigned class = inv_class_of((uint32_t)lengths[i]);
        double weight = 1 / (double)usage->lists[class];
        add_visit(&uses[class], candidates_for(usage, lengths[i], lengths, count), weight);
        usage->asked[class] += weight;
        find_trained(usage, terms[i])->count++;
    }
}

static inv_status list_trained(inv_usage *usage, const inv_queries *training, inv_error *error)
{
    size_t count = training->ends[training->count - 1];
    INV_TRY(inv_buffer_reserve(&usage->trained, count * sizeof(trained_term), error));
    trained_term *terms = usage->trained.data;
    for (size_t i = 0; i < count; i++)
        terms[i] = (trained_term){.term = training->terms[i]};
    qsort(terms, count, sizeof *terms, by_first_word);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || terms[i].term != terms[kept - 1].term)
            terms[kept++] = terms[i];
    usage->trained.size = kept * sizeof *terms;
    return INV_OK;
}

static inv_status survey(inv_usage *usage, const inv_source *source, inv_error *error)
{
    usage->documents = source->documents;
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list = {0};
        INV_TRY(source->read(source->self, term, &list, error));
        if (list.length == 0)
            continue;
        usage->lists[inv_class_of(list.length)]++;
        usage->postings[inv_class_of(list.length)] += list.length;
        trained_term *trained = find_trained(usage, term);
        if (trained)
            trained->length = list.length;
    }
    return INV_OK;
}

inv_status inv_usage_learn(inv_usage *usage, const inv_source *source, const inv_queries *training,
                           inv_error *error)
{
    size_t queries = training ? training->count : 0;
    if (queries > 0)
        INV_TRY(list_trained(usage, training, error));
    INV_TRY(survey(usage, source, error));
    double untrained = DEFAULT_QUERIES / (DEFAULT_QUERIES + (double)queries);
    inv_use uses[INV_CLASSES];
    for (int typed = 0; typed < 2; typed++) {
        memset(uses, 0, sizeof uses);
        make_up_queries(usage, typed, uses);
        blend(usage, uses, untrained / 2);
    }
    memset(uses, 0, sizeof uses);
    for (size_t i = 0, begin = 0; i < queries; begin = training->ends[i++])
        replay(usage, training->terms + begin, training->ends[i] - begin, uses);
    blend(usage, uses, 1 - untrained);
    return INV_OK;
}

uint64_t inv_usage_postings(const inv_usage *usage)
{
    uint64_t postings = 0;
    for (size_t class = 0; class < INV_CLASSES; class ++)
        postings += usage->postings[class];
    return postings;
}

double inv_usage_weight(const inv_usage *usage, uint32_t term, uint32_t length)
{
    unsigned class = inv_class_of(length);
    double mean = mean_length(usage, class);
    double weight = mean > 0 ? length / mean : 0;
    const trained_term *trained = find_trained(usage, term);
    return weight * (SMOOTHING + (trained ? trained->count : 0)) /
           (SMOOTHING + weight * usage->asked[class]);
}

void inv_usage_free(inv_usage *usage)
{
    inv_buffer_free(&usage->trained);
}
