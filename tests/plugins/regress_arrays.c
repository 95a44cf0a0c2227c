/* An engine whose size and instructions a test sets. Its file is a table of where each list ends,
 * after their number, then the docIDs and then the padding. A build first waits for the end of the
 * pipe that REGRESS_ARRAYS_GATE names, if it is set. */
#include <invbench/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PADDING, SPINS, OPENING_SPINS, MOST_WORDS = 1 << 16 };

static const inv_option options[] = {{"padding", "bytes added to the file", 0, 0, 1000, true},
                                     {"spins", "idle steps for each list", 0, 0, 1e9, true},
                                     {"opening_spins", "idle steps on opening", 0, 0, 1e9, true},
                                     {0}};

typedef struct arrays {
    uint32_t words[MOST_WORDS];
    size_t bytes;
    uint32_t spins;
} arrays;

static void spin(uint32_t steps)
{
    for (volatile uint32_t left = steps; left > 0; left--)
        continue;
}

static inv_status build(const inv_engine_job *job, const inv_source *source, inv_error *error)
{
    const char *gate_path = getenv("REGRESS_ARRAYS_GATE");
    FILE *gate = gate_path ? fopen(gate_path, "rb") : NULL;
    if (gate) {
        fgetc(gate);
        fclose(gate);
    }
    uint32_t *words = calloc(MOST_WORDS + 1000, sizeof *words);
    uint32_t end = source->terms + 1;
    bool fits = words && end < MOST_WORDS;
    if (fits)
        words[0] = end;
    for (uint32_t term = 0; fits && term < source->terms; term++) {
        inv_list list;
        fits = source->read(source->self, term, &list, error) == INV_OK &&
               list.length < MOST_WORDS - end;
        if (fits) {
            memcpy(words + end, list.docids, list.length * sizeof *words);
            words[term + 1] = end += list.length;
        }
    }
    FILE *file = fits ? fopen(job->path, "wb") : NULL;
    if (file)
        fwrite(words, 1, end * sizeof *words + (size_t)job->options[PADDING], file);
    free(words);
    return file && fclose(file) == 0 ? INV_OK : INV_ERROR_SYSTEM;
}

static inv_status open_index(const inv_engine_job *job, void **index, inv_error *error)
{
    (void)error;
    arrays *self = calloc(1, sizeof *self);
    FILE *file = self ? fopen(job->path, "rb") : NULL;
    if (!file) {
        free(self);
        return INV_ERROR_SYSTEM;
    }
    self->bytes = fread(self->words, 1, sizeof self->words, file);
    self->spins = (uint32_t)job->options[SPINS];
    fclose(file);
    spin((uint32_t)job->options[OPENING_SPINS]);
    *index = self;
    return INV_OK;
}

static void size(const void *index, inv_index_size *sizes)
{
    sizes->bytes[INV_STREAM_DOCS] = ((const arrays *)index)->bytes;
}

static size_t decode_docids(void *index, uint32_t term, uint32_t *docids)
{
    const arrays *self = index;
    size_t length = self->words[term + 1] - self->words[term];
    memcpy(docids, self->words + self->words[term], length * sizeof *docids);
    spin(self->spins);
    return length;
}

static int ascending(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static size_t intersect(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                        uint32_t *docids)
{
    (void)mode;
    const uint32_t *words = ((const arrays *)index)->words;
    size_t length = decode_docids(index, terms[0], docids);
    for (const uint32_t *term = terms + 1; term < terms + count; term++) {
        size_t kept = 0;
        for (size_t i = 0; i < length; i++)
            if (bsearch(&docids[i], words + words[*term], words[*term + 1] - words[*term],
                        sizeof *words, ascending))
                docids[kept++] = docids[i];
        length = kept;
    }
    return length;
}

/* Right only where every frequency is 1. */
static size_t intersect_ones(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                             uint32_t *docids, uint64_t *freq_sum)
{
    size_t length = intersect(index, terms, count, mode, docids);
    *freq_sum = length * count;
    return length;
}

#define ARRAYS                                                                                     \
    .plugin.options = options, .build = build, .open = open_index, .close = free, .size = size

static const inv_engine engine = {
    INV_ENGINE("arrays", "Plain arrays, as large and as slow as a test asks"),
    ARRAYS,
    .decode_docids = decode_docids,
    .intersect = intersect,
};

static const inv_engine stepper = {
    INV_ENGINE("stepper", "Arrays that answer AND alone, and call that daat"),
    ARRAYS,
    .intersect = intersect,
    .daat_only = true,
};

static const inv_engine ones = {
    INV_ENGINE("ones", "Arrays that take every frequency for 1"),
    ARRAYS,
    .intersect_freqs = intersect_ones,
};

INV_EXPORT_PLUGINS(&engine.plugin, &stepper.plugin, &ones.plugin);
