/* Opens a collection and its logs, and takes their measure. */
#include "harness/collections/collection.h"

#include "harness/collections/ds2i_writer.h"

#include "base/bits.h"
#include "base/hash.h"
#include "harness/collections/documents.h"
#include "harness/collections/origin.h"
#include "harness/support/message.h"

#include <stdlib.h>

const char *const order_names[] = {"bisection", "name", "random", NULL};

static bool needs_lengths(const collection *self)
{
    return self->scoring && self->scoring->scorer != INV_SCORER_IMPACT && self->source->has_freqs;
}

/* Those of a generated collection are added up by the survey. */
static inv_status find_lengths(collection *self, inv_error *error)
{
    size_t bytes = self->source->documents * sizeof(uint32_t);
    if (!self->path) {
        INV_TRY(inv_buffer_reserve(&self->lengths, bytes, error));
        memset(self->lengths.data, 0, self->lengths.size = bytes);
        return INV_OK;
    }
    inv_status status =
        documents_read_lengths(self->path, self->source->documents, &self->lengths, error);
    uint32_t any = 0;
    for (size_t i = 0; i < self->lengths.size / sizeof any; i++)
        any |= ((const uint32_t *)self->lengths.data)[i];
    if (status != INV_OK || !any)
        self->unrankable = format_text(
            "%s", status != INV_OK ? error->message : "the lengths of its documents are all 0");
    return INV_OK;
}

static inv_status load_log(const collection *self, collection_log *log, inv_error *error)
{
    for (size_t form = 0; form < LOG_FORMS && log->spec.path; form++) {
        query_log_spec spec = log->spec;
        spec.ranked = form == LOG_RANKED;
        spec.quiet = spec.ranked && log->forms[LOG_MATCHED].wanted;
        if (log->forms[form].wanted)
            INV_TRY(query_log_load(&spec, self->path, self->source->terms, &log->forms[form].log,
                                   error));
    }
    return INV_OK;
}

inv_status collection_open(collection *self, const cJSON **fault, inv_error *error)
{
    *fault = json_member(self->item, "path");
    if (self->path) {
        INV_TRY(ds2i_open(self->path, &self->reader, error));
        INV_TRY(origin_load(self->path, &self->origin, error));
        self->source = ds2i_source(self->reader);
    } else {
        self->generator = synthetic_create(&self->generated);
        self->origin.root = synthetic_origin(&self->generated);
        self->source = synthetic_source(self->generator);
    }
    *fault = json_member(self->item, "order");
    if (wording_is(self->order, order_names[ORDER_NAME]))
        INV_TRY(documents_require_names(self->path, error));
    for (collection_log *log = self->logs; log && log < self->logs + self->log_count; log++) {
        *fault = log->item;
        INV_TRY(load_log(self, log, error));
    }
    return needs_lengths(self) ? find_lengths(self, error) : INV_OK;
}

static inv_status survey_lists(collection *self, progress *bar, inv_error *error)
{
    const inv_source *whole = self->source;
    self->checksum = whole->documents;
    for (uint32_t term = 0, kept = 0; term < whole->terms; term++) {
        inv_list list;
        INV_TRY(whole->read(whole->self, term, &list, error));
        if (term % 4096 == 0)
            progress_show(bar, (double)term / whole->terms, "%s: reading", self->name);
        uint32_t *lengths = self->path ? NULL : self->lengths.data;
        for (size_t i = 0; lengths && i < list.length; i++)
            lengths[list.docids[i]] += list.freqs[i];
        if (self->min_length > 0 && list.length <= self->min_length) {
            /* Short lists still have a say in the order. */
            if (self->order)
                self->checksum = XXH3_64bits_withSeed(list.docids, list.length * sizeof(uint32_t),
                                                      self->checksum);
            continue;
        }
        if (self->decode_min_length > 0 && list.length > self->decode_min_length)
            INV_TRY(query_log_add(&self->decoded, &kept, 1, error));
        self->decoded_postings += list.length > self->decode_min_length ? list.length : 0;
        kept++;
        if (self->min_length > 0)
            INV_TRY(inv_buffer_append(&self->long_lists.terms, &term, sizeof term, error));
        size_t bytes = list.length * sizeof(uint32_t);
        self->checksum = XXH3_64bits_withSeed(list.docids, bytes, self->checksum);
        if (whole->has_freqs)
            self->checksum = XXH3_64bits_withSeed(list.freqs, bytes, self->checksum);
        self->postings += list.length;
    }
    if (self->decoded_postings > 0)
        return INV_OK;
    if (self->postings > 0)
        return INV_FAIL(error, "no list is longer than decode_min_length, %u",
                        self->decode_min_length);
    return self->min_length > 0
               ? INV_FAIL(error, "no list is longer than min_length, %u", self->min_length)
               : INV_FAIL(error, "the collection has no postings");
}

static inv_status drop_short_lists(const collection *self, log_form *log, inv_error *error)
{
    query_log kept = {.dropped_unknown = log->log.dropped_unknown,
                      .dropped_short = log->log.dropped_short,
                      .dropped_long = log->log.dropped_long,
                      .note = log->log.note};
    log->log.note = NULL;
    inv_status status = subset_translate(&self->long_lists, &log->log, &kept, error);
    log->dropped_min_length = log->log.count - kept.count;
    query_log_free(&log->log);
    log->log = kept;
    return status;
}

static inv_status finish_form(const collection *self, const query_log_spec *spec, log_form *log,
                              inv_error *error)
{
    if (!spec->path) {
        /* The words of BASE.terms go by the numbers of the whole collection. */
        const char *base = self->min_length > 0 ? NULL : self->path;
        query_log_spec wanted = *spec;
        wanted.sample = spec->sample ? spec->sample : COLLECTION_SAMPLED_QUERIES;
        const cJSON *origin = self->origin.root;
        bool lists = wording_is(json_string(origin, "input_format"), "lists");
        INV_TRY(query_log_sample_any(self->source, base, wanted, lists, &log->log, error));
    } else if (self->min_length > 0) {
        INV_TRY(drop_short_lists(self, log, error));
    }
    if (log->log.count == 0)
        return INV_FAIL(
            error,
            "no query is left: %zu have an unknown word, %zu too few terms, %zu too many and %zu a "
            "list that min_length leaves out",
            log->log.dropped_unknown, log->log.dropped_short, log->log.dropped_long,
            log->dropped_min_length);
    log->checksum = XXH3_64bits_withSeed(log->log.terms.data, log->log.terms.size,
                                         XXH3_64bits(log->log.ends.data, log->log.ends.size));
    return INV_OK;
}

/* What ranked queries return also depends on the scorer and the lengths, so their checksum does. */
static inv_status finish_log(const collection *self, collection_log *log, inv_error *error)
{
    for (log_form *form = log->forms; form < log->forms + LOG_FORMS; form++)
        if (form->wanted)
            INV_TRY(finish_form(self, &log->spec, form, error));
    if (!log->forms[LOG_RANKED].wanted)
        return INV_OK;
    uint64_t *checksum = &log->forms[LOG_RANKED].checksum;
    double scoring[] = {self->scoring->scorer, self->scoring->k1, self->scoring->b};
    *checksum = XXH3_64bits_withSeed(scoring, sizeof scoring, *checksum);
    if (self->lengths.size > 0)
        *checksum = XXH3_64bits_withSeed(self->lengths.data, self->lengths.size, *checksum);
    return INV_OK;
}

static inv_status hash_name(void *checksum, uint32_t docid, span name, inv_error *error)
{
    (void)docid, (void)error;
    *(uint64_t *)checksum = XXH3_64bits_withSeed(name.at, name.size, *(uint64_t *)checksum);
    return INV_OK;
}

/* The lists are reordered only when they are needed, so the checksum takes in all that decides how.
 */
static inv_status hash_order(collection *self, inv_error *error)
{
    self->checksum =
        XXH3_64bits_withSeed(self->order, strlen(self->order), self->checksum + self->order_seed);
    return wording_is(self->order, order_names[ORDER_NAME])
               ? documents_scan_names(self->path, self->source->documents, hash_name,
                                      &self->checksum, error)
               : INV_OK;
}

inv_status collection_survey(collection *self, inv_error *error)
{
    progress bar;
    progress_begin(&bar);
    inv_status status = survey_lists(self, &bar, error);
    progress_end(&bar);
    INV_TRY(status);
    if (self->order)
        INV_TRY(hash_order(self, error));
    if (self->min_length > 0) {
        subset_finish(&self->long_lists, self->source);
        self->source = &self->long_lists.source;
    }
    for (size_t i = 0; i < self->log_count && status == INV_OK; i++) {
        status = finish_log(self, &self->logs[i], error);
        if (status != INV_OK)
            inv_error_prefix(error, "log \"%s\"", self->logs[i].name);
    }
    return status;
}

const inv_source *collection_whole(const collection *self)
{
    return self->min_length > 0 ? self->long_lists.whole : self->source;
}

inv_status collection_replace(collection *self, const inv_source *whole, const char *base,
                              inv_error *error)
{
    INV_TRY(ds2i_write(whole, base, NULL, true, error));
    ds2i_reader *reader = NULL;
    INV_TRY(ds2i_open(base, &reader, error));
    ds2i_close(self->reader);
    self->reader = reader;
    *(self->min_length > 0 ? &self->long_lists.whole : &self->source) = ds2i_source(reader);
    return INV_OK;
}

inv_status collection_store(collection *self, const char *base, inv_error *error)
{
    return self->reader || self->streamed
               ? INV_OK
               : collection_replace(self, collection_whole(self), base, error);
}

void collection_close(collection *self)
{
    for (size_t i = 0; i < self->log_count; i++)
        for (size_t form = 0; form < LOG_FORMS; form++)
            query_log_free(&self->logs[i].forms[form].log);
    inv_buffer_free(&self->lengths);
    free(self->unrankable);
    query_log_free(&self->decoded);
    json_free(&self->origin);
    ds2i_close(self->reader);
    synthetic_destroy(self->generator);
    inv_buffer_free(&self->long_lists.terms);
}

static results_log describe_log(const collection_log *log, const log_form *form, results *run)
{
    double by_terms[RESULTS_MAX_TERMS] = {0};
    for (size_t i = 0; i < form->log.count; i++) {
        size_t terms = query_log_distinct(&form->log, i);
        by_terms[INV_MIN(terms, RESULTS_MAX_TERMS) - 1]++;
    }
    return (results_log){.name = log->name,
                         .checksum = results_hash_text(run, form->checksum),
                         .note = form->log.note,
                         .count = (double)form->log.count,
                         .dropped_unknown = (double)form->log.dropped_unknown,
                         .dropped_short = (double)form->log.dropped_short,
                         .dropped_long = (double)form->log.dropped_long,
                         .dropped_min_length = (double)form->dropped_min_length,
                         .unknown_words = (double)form->log.unknown_words,
                         .sampled = !log->spec.path,
                         .by_terms = results_copy_numbers(run, by_terms, RESULTS_MAX_TERMS)};
}

void collection_describe(const collection *self, results *run)
{
    results_collection *made = APPEND(&run->memory, run->collections, run->collection_count);
    *made = (results_collection){
        .name = self->name,
        .checksum = results_hash_text(run, self->checksum),
        .paper = self->paper,
        .order = self->order ? self->order
                             : json_string(json_member(self->origin.root, "reordered"), "order"),
        .documents = self->source->documents,
        .terms = self->source->terms,
        .postings = (double)self->postings,
        .min_length = self->min_length,
        .has_freqs = self->source->has_freqs,
        .synthetic = json_member(self->origin.root, "synthetic"),
        .origin = self->origin.root};
    for (const collection_log *log = self->logs; log && log < self->logs + self->log_count; log++) {
        results_log *added = APPEND(&run->memory, made->logs, made->log_count);
        *added = describe_log(
            log, &log->forms[log->forms[LOG_MATCHED].wanted ? LOG_MATCHED : LOG_RANKED], run);
        if (log->forms[LOG_RANKED].wanted)
            *APPEND(&run->memory, added->ranked, added->ranked_count) =
                describe_log(log, &log->forms[LOG_RANKED], run);
    }
}
