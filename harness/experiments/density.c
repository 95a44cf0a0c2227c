/* The dense and sparse regions of the lists (Figures 1 and 2). A region is a block of
 * vbyte-uniform, and is dense if that method stores it as a bit-vector. */
#include "harness/experiments/gain.h"
#include "harness/experiments/trial/trial.h"

#include <math.h>
#include <string.h>

enum { EXAMPLE_POSTINGS = 1024, EXAMPLE_CUTS = 8 };

static const char *const class_names[] = {"short", "medium", "long"};

/* The paper's classes of list sizes, and the documents of Gov2, for which they were chosen. */
static const double paper_medium_from = 10000;
static const double paper_long_from = 7000000;
static const double paper_documents = 24622347;

typedef struct survey {
    const inv_registry *registry;
    const inv_source *source;
    inv_planner *uniform, *optimal;
    double medium_from, long_from;
    results_class *classes;
    double postings[2], universe[2]; /* of sparse regions, and of dense ones */
    results *run;
    results_gain example;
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
    results_class *class =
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
    return gain_describe(work->registry, inv_preset_find("vbyte-opt"), &stretch, &work->example,
                         &work->run->memory, error);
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

static void add_record(const survey *work, const char *name)
{
    results *run = work->run;
    results_record *record =
        results_add_record(run, (results_key){"density", name, .method = "vbyte-uniform"}, NULL);
    double postings = work->postings[0] + work->postings[1];
    results_put(run, record, "postings", postings);
    results_put(run, record, "dense_share", work->postings[1] / postings);
    results_put(run, record, "dense_average_gap", work->universe[1] / work->postings[1]);
    results_put(run, record, "sparse_average_gap", work->universe[0] / work->postings[0]);
    results_put(run, record, "medium_from", work->medium_from);
    results_put(run, record, "long_from", work->long_from);
    record->scaled = work->long_from < paper_long_from;
    record->classes = work->classes;
    record->class_count = INV_COUNT(class_names);
    record->gain = work->example;
}

static inv_status measure(const trial *shared, const step *at, inv_error *error)
{
    const inv_source *source = at->collection->source;
    double scale = fmin(1, source->documents / paper_documents);
    survey work = {shared->config->registry, source,
                   .medium_from = fmax(2, round(paper_medium_from * scale)),
                   .long_from = fmax(3, round(paper_long_from * scale)), .run = shared->run};
    for (size_t count = 0; count < INV_COUNT(class_names);) {
        const char *name = class_names[count];
        APPEND(&work.run->memory, work.classes, count)->name = name;
    }
    inv_status status = survey_lists(&work, error);
    if (status == INV_OK)
        add_record(&work, at->collection->name);
    inv_planner_destroy(work.uniform);
    inv_planner_destroy(work.optimal);
    return status;
}

const experiment experiment_density = {
    .name = "density",
    .help = "The dense and sparse regions of the lists, for Figures 1 and 2",
    .needs = NEEDS_COLLECTION,
    .by_default = true,
    .cost = 15e-9,
    .survey = measure,
};
