/* A region is a block of vbyte-uniform, and is dense if that method stores it as a bit-vector. */
#include "harness/experiments/density.h"

#include "harness/experiments/gain.h"
#include "harness/experiments/record.h"

#include <math.h>
#include <string.h>

enum { CLASSES = 3, EXAMPLE_POSTINGS = 1024, EXAMPLE_CUTS = 8 };

/* The paper's classes of list sizes, and the documents of Gov2, for which they were chosen. */
static const double paper_medium_from = 10000;
static const double paper_long_from = 7000000;
static const double paper_documents = 24622347;

typedef struct size_class {
    uint64_t lists, postings, dense_postings;
} size_class;

typedef struct survey {
    const inv_registry *registry;
    const inv_source *source;
    inv_planner *uniform, *optimal;
    double medium_from, long_from;
    size_class classes[CLASSES];
    double postings[2], universe[2]; /* of sparse regions, and of dense ones */
    cJSON *example;
    double example_score;
} survey;

static bool is_dense(const inv_planned_partition *partition)
{
    return strcmp(partition->codec, "bitmap") == 0;
}

static inv_status count_regions(survey *work, const inv_list *list, inv_error *error)
{
    const inv_planned_partition *blocks;
    size_t count;
    INV_TRY(inv_planner_cut(work->uniform, list, INV_STREAM_DOCS, &blocks, &count, error));
    size_class *class =
        &work->classes[(list->length >= work->medium_from) + (list->length >= work->long_from)];
    class->lists++;
    class->postings += list->length;
    uint32_t first = 0;
    for (size_t i = 0; i < count; first = blocks[i++].end) {
        bool dense = is_dense(&blocks[i]);
        class->dense_postings += dense ? blocks[i].end - first : 0;
        work->postings[dense] += blocks[i].end - first;
        work->universe[dense] += (double)gain_universe(list, INV_STREAM_DOCS, first, blocks[i].end);
    }
    return INV_OK;
}

/* A list shows the idea best if it has several cuts, and its gain neither plunges at a huge gap nor
 * only climbs, either of which would flatten the rest. */
static double legibility(const gain_stretch *stretch)
{
    double bits = (double)gain_universe(stretch->list, INV_STREAM_DOCS, 0, stretch->count);
    double balance = 8.0 * stretch->count / bits;
    double cuts = 0;
    for (size_t i = 0; i < stretch->partition_count; i++)
        cuts += stretch->partitions[i].end < stretch->count;
    double shown = (cuts + 0.01) / EXAMPLE_CUTS;
    return fmin(balance, 1 / balance) * fmin(shown, 1 / shown);
}

static inv_status offer_example(survey *work, uint32_t term, const inv_list *list, inv_error *error)
{
    gain_stretch stretch = {work->source->documents, term, list, INV_STREAM_DOCS,
                            .count =
                                list->length < EXAMPLE_POSTINGS ? list->length : EXAMPLE_POSTINGS};
    INV_TRY(inv_planner_cut(work->optimal, list, INV_STREAM_DOCS, &stretch.partitions,
                            &stretch.partition_count, error));
    double score = legibility(&stretch);
    if (score <= work->example_score)
        return INV_OK;
    work->example_score = score;
    cJSON_Delete(work->example);
    work->example = NULL;
    return gain_describe(work->registry, inv_preset_find("vbyte-opt"), &stretch, &work->example,
                         error);
}

static inv_status survey_lists(survey *work, inv_error *error)
{
    const inv_source *source = work->source;
    INV_TRY(inv_planner_create(work->registry, inv_preset_find("vbyte-uniform"), source,
                               &work->uniform, error));
    INV_TRY(inv_planner_create(work->registry, inv_preset_find("vbyte-opt"), source, &work->optimal,
                               error));
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        if (list.length == 0)
            continue;
        INV_TRY(count_regions(work, &list, error));
        INV_TRY(offer_example(work, term, &list, error));
    }
    return INV_OK;
}

static void add_record(survey *work, const char *collection, cJSON *records)
{
    static const char *const class_names[CLASSES] = {"short", "medium", "long"};
    cJSON *record = record_append(
        records, (results_key){"density", collection, .method = "vbyte-uniform"}, NULL);
    cJSON *metrics = json_member(record, "metrics");
    double postings = work->postings[0] + work->postings[1];
    cJSON_AddNumberToObject(metrics, "postings", postings);
    json_add_number(metrics, "dense_share", work->postings[1] / postings);
    json_add_number(metrics, "dense_average_gap", work->universe[1] / work->postings[1]);
    json_add_number(metrics, "sparse_average_gap", work->universe[0] / work->postings[0]);
    cJSON_AddNumberToObject(metrics, "medium_from", work->medium_from);
    cJSON_AddNumberToObject(metrics, "long_from", work->long_from);
    cJSON_AddBoolToObject(record, "scaled", work->long_from < paper_long_from);
    cJSON *classes = cJSON_AddArrayToObject(record, "classes");
    for (size_t i = 0; i < CLASSES; i++) {
        cJSON *class = json_append_object(classes);
        json_add_text(class, "name", class_names[i]);
        cJSON_AddNumberToObject(class, "lists", (double)work->classes[i].lists);
        cJSON_AddNumberToObject(class, "postings", (double)work->classes[i].postings);
        cJSON_AddNumberToObject(class, "dense_postings", (double)work->classes[i].dense_postings);
    }
    cJSON_AddItemToObject(record, "gain", work->example ? work->example : cJSON_CreateNull());
    work->example = NULL;
}

inv_status density_measure(const inv_registry *registry, const inv_source *source,
                           const char *collection, cJSON *records, inv_error *error)
{
    double scale = fmin(1, source->documents / paper_documents);
    survey work = {registry, source, .medium_from = fmax(2, round(paper_medium_from * scale)),
                   .long_from = fmax(3, round(paper_long_from * scale))};
    inv_status status = survey_lists(&work, error);
    if (status == INV_OK)
        add_record(&work, collection, records);
    cJSON_Delete(work.example);
    inv_planner_destroy(work.uniform);
    inv_planner_destroy(work.optimal);
    return status;
}
