/* An engine to start from: uncompressed docIDs, intersected by merging. The file holds each list's
 * length, and then its docIDs, as 32-bit words. */
#include <invbench/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct opened {
    uint32_t *words;
    size_t word_count;
    size_t *starts; /* of each term's list */
} opened;

/* The host has put a message in `error` already. A hook that knows the cause writes its own. */
static inv_status build(const inv_engine_job *job, const inv_source *source, inv_error *error)
{
    FILE *file = fopen(job->path, "wb");
    if (!file)
        return INV_ERROR_SYSTEM;
    inv_status status = INV_OK;
    for (uint32_t term = 0; term < source->terms && status == INV_OK; term++) {
        inv_list list = {0};
        status = source->read(source->self, term, &list, error);
        fwrite(&list.length, sizeof list.length, 1, file);
        if (list.length > 0)
            fwrite(list.docids, sizeof *list.docids, list.length, file);
    }
    bool failed = ferror(file);
    return fclose(file) != 0 || failed ? INV_ERROR_SYSTEM : status;
}

static void close_index(void *index)
{
    opened *self = index;
    free(self->words);
    free(self->starts);
    free(self);
}

static bool load(opened *self, FILE *file)
{
    long bytes = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    if (bytes < 0 || fseek(file, 0, SEEK_SET) != 0)
        return false;
    size_t count = self->word_count = (size_t)bytes / sizeof(uint32_t);
    self->words = calloc(count + 1, sizeof(uint32_t));
    if (!self->words || fread(self->words, sizeof(uint32_t), count, file) != count)
        return false;
    size_t terms = 0;
    size_t at = 0;
    for (; at < count; at += 1 + (size_t)self->words[at])
        terms++;
    self->starts = at == count ? calloc(terms + 1, sizeof(size_t)) : NULL;
    for (size_t term = 0; self->starts && term < terms; term++)
        self->starts[term + 1] = self->starts[term] + 1 + self->words[self->starts[term]];
    return self->starts;
}

static inv_status open_index(const inv_engine_job *job, void **index, inv_error *error)
{
    (void)error;
    opened *self = calloc(1, sizeof *self);
    if (!self)
        return INV_ERROR_MEMORY;
    FILE *file = fopen(job->path, "rb");
    bool loaded = file && load(self, file);
    if (file)
        fclose(file);
    if (loaded)
        *index = self;
    else
        close_index(self);
    return loaded ? INV_OK : INV_ERROR_INPUT;
}

static void size(const void *index, inv_index_size *sizes)
{
    sizes->bytes[INV_STREAM_DOCS] = ((const opened *)index)->word_count * sizeof(uint32_t);
}

/* Its length, and then its docIDs. */
static const uint32_t *list_of(const opened *self, uint32_t term)
{
    return self->words + self->starts[term];
}

static size_t decode_docids(void *index, uint32_t term, uint32_t *docids)
{
    const uint32_t *list = list_of(index, term);
    memcpy(docids, list + 1, *list * sizeof *list);
    return *list;
}

static size_t intersect(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                        uint32_t *docids)
{
    (void)mode;
    size_t found = decode_docids(index, terms[0], docids);
    for (size_t i = 1; i < count; i++) {
        const uint32_t *list = list_of(index, terms[i]);
        size_t kept = 0;
        for (size_t candidate = 0, at = 1; candidate < found; candidate++) {
            while (at <= *list && list[at] < docids[candidate])
                at++;
            if (at <= *list && list[at] == docids[candidate])
                docids[kept++] = docids[candidate];
        }
        found = kept;
    }
    return found;
}

static void describe(inv_isa isa, inv_facts *facts)
{
    (void)isa;
    facts->isa = INV_COMPILED_ISA;
}

/* With `unite`, `decode_freqs` and `intersect_freqs`, it would take part in more experiments. */
static const inv_engine engine = {
    INV_ENGINE("arrays", "Uncompressed docIDs, intersected by merging"),
    .build = build,
    .open = open_index,
    .close = close_index,
    .size = size,
    .decode_docids = decode_docids,
    .intersect = intersect,
    .describe = describe,
};

INV_EXPORT_PLUGINS(&engine.plugin);
