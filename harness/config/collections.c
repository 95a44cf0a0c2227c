/* Reads a config's collections and their query logs. */
#include "harness/config/collections.h"

#include "harness/support/message.h"
#include "harness/text/tokenizer.h"

#include <stdlib.h>
#include <string.h>

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash && slash[1] ? slash + 1 : path;
}

const char *const config_log_keys[] = {"name",      "path",  "terms",    "query_ids", "min_terms",
                                       "sample",    "seed",  "encoding", "optional",  "experiments",
                                       "max_terms", "field", "format",   NULL};

/* `shared` holds what the collection says for all its logs. */
static inv_status read_log(const config *self, const fields *in, const cJSON *item,
                           const query_log_spec *shared, collection_log *log)
{
    static const char *const kinds[] = {[QUERY_TERMS_AUTO] = "auto",
                                        [QUERY_TERMS_IDS] = "ids",
                                        [QUERY_TERMS_WORDS] = "words",
                                        NULL};
    *log = (collection_log){.spec = *shared, .experiments = self->log_experiments, .item = item};
    query_log_spec *spec = &log->spec;
    INV_TRY(field_object(in, item, config_log_keys));
    INV_TRY(field_path(in, json_member(item, "path"), &spec->path));
    log->name = spec->path ? file_name(spec->path) : "sampled";
    INV_TRY(field_name(in, json_member(item, "name"), &log->name));
    static const char *const for_files[] = {"terms", "query_ids", "encoding",
                                            "field", "format",    NULL};
    for (const cJSON *member = item->child; member && !spec->path; member = member->next)
        if (field_is_one_of(member->string, for_files))
            return FIELD_FAIL(in, member, "this key is for a log with a \"path\"");
    size_t kind = QUERY_TERMS_AUTO;
    INV_TRY(field_choice(in, json_member(item, "terms"), kinds, &kind));
    spec->terms = (query_terms)kind;
    INV_TRY(field_text(in, json_member(item, "field"), &spec->field));
    static const char *const formats[] = {"auto", "lines", NULL};
    size_t format = 0;
    INV_TRY(field_choice(in, json_member(item, "format"), formats, &format));
    spec->whole_lines = format > 0;
    INV_TRY(field_flag(in, json_member(item, "query_ids"), &spec->query_ids));
    INV_TRY(
        field_count(in, json_member(item, "min_terms"), 1, INV_MAX_QUERY_TERMS, &spec->min_terms));
    INV_TRY(
        field_count(in, json_member(item, "max_terms"), 1, INV_MAX_QUERY_TERMS, &spec->max_terms));
    INV_TRY(field_count(in, json_member(item, "sample"), 1, COLLECTION_MAX_SAMPLED_QUERIES,
                        &spec->sample));
    INV_TRY(field_seed(in, json_member(item, "seed"), &spec->seed));
    const cJSON *experiments = json_member(item, "experiments");
    INV_TRY(field_choices(in, experiments, self->known_names, &log->experiments));
    if (log->experiments & ~self->log_experiments)
        return FIELD_FAIL(in, experiments, "not all of these experiments take a log");
    return field_text(in, json_member(item, "encoding"), &spec->encoding);
}

static inv_status read_splitting(const fields *in, const cJSON *item, query_log_spec *shared)
{
    INV_TRY(field_text(in, json_member(item, "tokenizer"), &shared->tokenizer));
    INV_TRY(field_text(in, json_member(item, "stemmer"), &shared->stemmer));
    tokenizer *tried = NULL;
    inv_status status = tokenizer_create(shared->tokenizer, shared->stemmer, &tried, in->error);
    if (status == INV_OK)
        tokenizer_destroy(tried);
    return field_locate(in, item, status);
}

/* Only a variable that is not set makes an optional part absent: a wrong path is an error. */
static bool is_absent(const fields *in, const cJSON *item)
{
    const cJSON *path = json_member(item, "path");
    const char *ignored = NULL;
    if (!json_true(item, "optional") || !cJSON_IsString(path) ||
        field_path(in, path, &ignored) == INV_OK)
        return false;
    message("%s, so this optional part is left out", in->error->message);
    return true;
}

static inv_status read_logs(const config *self, const fields *in, const cJSON *item,
                            collection *made)
{
    query_log_spec shared = {0};
    INV_TRY(read_splitting(in, item, &shared));
    const cJSON *logs = json_member(item, "queries");
    if (logs)
        INV_TRY(field_array(in, logs, 0));
    made->logs = allocate((size_t)cJSON_GetArraySize(logs) + 1, sizeof *made->logs);
    for (const cJSON *entry = logs ? logs->child : NULL; entry; entry = entry->next) {
        INV_TRY(field_flag(in, json_member(entry, "optional"), &(bool){false}));
        if (is_absent(in, entry))
            continue;
        collection_log *log = &made->logs[made->log_count++];
        INV_TRY(read_log(self, in, entry, &shared, log));
        for (const collection_log *other = made->logs; other < log; other++)
            if (strcmp(other->name, log->name) == 0)
                return FIELD_FAIL(in, entry, "two logs are named \"%s\"", log->name);
    }
    if (made->log_count == 0 && self->experiments & self->log_experiments)
        made->logs[made->log_count++] =
            (collection_log){.name = "sampled", .experiments = self->log_experiments, .item = item};
    for (collection_log *log = made->logs; log < made->logs + made->log_count; log++) {
        unsigned takers = log->experiments & self->experiments;
        bool is_ranked = takers & self->ranked_experiments;
        log->forms[LOG_RANKED].wanted = is_ranked;
        log->forms[LOG_MATCHED].wanted = !is_ranked || takers & ~self->ranked_experiments;
        made->scoring = is_ranked ? &self->ranking.scoring : made->scoring;
    }
    return INV_OK;
}

const char *const config_generator_keys[] = {"documents", "terms",  "postings",
                                             "seed",      "stream", NULL};

static inv_status read_generator(const fields *in, const cJSON *item, collection *made)
{
    synthetic_spec *spec = &made->generated;
    *spec = (synthetic_spec){.documents = SYNTHETIC_DOCUMENTS};
    INV_TRY(field_object(in, item, config_generator_keys));
    INV_TRY(field_whole(in, json_member(item, "documents"), 1, UINT32_MAX, &spec->documents));
    INV_TRY(field_whole(in, json_member(item, "terms"), 1, UINT32_MAX, &spec->terms));
    INV_TRY(
        field_whole(in, json_member(item, "postings"), 1, SYNTHETIC_MAX_POSTINGS, &spec->postings));
    INV_TRY(field_seed(in, json_member(item, "seed"), &spec->seed));
    INV_TRY(field_flag(in, json_member(item, "stream"), &made->streamed));
    return field_locate(in, item, synthetic_complete(spec, in->error));
}

const char *const config_collection_keys[] = {
    "name",    "path",  "synthetic",         "queries", "min_length", "optional", "tokenizer",
    "stemmer", "paper", "decode_min_length", "order",   "order_seed", NULL};

static inv_status read_collection(config *self, const fields *in, const cJSON *item)
{
    static const char *const papers[] = {"gov2", "clueweb09", "ccnews", NULL};
    INV_TRY(field_object(in, item, config_collection_keys));
    const cJSON *generator = json_member(item, "synthetic");
    if (!generator == !json_member(item, "path"))
        return FIELD_FAIL(in, item, "a collection needs either \"path\" or \"synthetic\"");
    if (generator && json_member(item, "paper"))
        return FIELD_FAIL(in, json_member(item, "paper"),
                          "synthetic data is none of the paper's collections");
    INV_TRY(field_flag(in, json_member(item, "optional"), &(bool){false}));
    if (is_absent(in, item))
        return INV_OK;

    collection *made = &self->collections[self->collection_count++];
    made->item = item;
    INV_TRY(generator ? read_generator(in, generator, made)
                      : field_path(in, json_member(item, "path"), &made->path));
    made->name = made->path ? file_name(made->path) : "synthetic";
    size_t order = ORDER_KEPT;
    INV_TRY(field_choice(in, json_member(item, "order"), order_names, &order));
    INV_TRY(field_seed(in, json_member(item, "order_seed"), &made->order_seed));
    made->order = order_names[order];
    if (made->order)
        made->name = arena_keep(in->memory, format_text("%s-%s", made->name, made->order));
    INV_TRY(field_name(in, json_member(item, "name"), &made->name));
    for (const collection *other = self->collections; other < made; other++)
        if (strcmp(other->name, made->name) == 0)
            return FIELD_FAIL(in, item, "two collections are named \"%s\"", made->name);
    INV_TRY(field_count(in, json_member(item, "min_length"), 0, UINT32_MAX, &made->min_length));
    INV_TRY(field_count(in, json_member(item, "decode_min_length"), 0, UINT32_MAX,
                        &made->decode_min_length));
    size_t paper = INV_COUNT(papers) - 1;
    INV_TRY(field_choice(in, json_member(item, "paper"), papers, &paper));
    made->paper = papers[paper];
    return read_logs(self, in, item, made);
}

inv_status config_read_collections(config *self, const fields *in, const cJSON *item)
{
    if (!item)
        return FIELD_FAIL(in, in->file->root, "a config needs \"collections\"");
    INV_TRY(field_array(in, item, 1));
    self->collections = allocate((size_t)cJSON_GetArraySize(item), sizeof *self->collections);
    for (const cJSON *entry = item->child; entry; entry = entry->next)
        INV_TRY(read_collection(self, in, entry));
    if (self->collection_count == 0)
        return FIELD_FAIL(in, item,
                          "every collection is left out; set the variable of at least one");
    return INV_OK;
}
