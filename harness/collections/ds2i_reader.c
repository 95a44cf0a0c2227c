/* Reads a ds2i collection through a window on each file. A list's frequencies lie two words before
 * the offset of its docIDs, since only .docs has an opening sequence, so one table of sampled
 * offsets serves both files. Offsets and sizes are in 32-bit words. */
#include "harness/collections/ds2i.h"

#include "base/bits.h"
#include "base/buffer.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPENER = 2, TERMS_PER_SAMPLE = 16, LEAST_READ = 1 << 10, MOST_READ = 1 << 17 };

typedef struct window {
    char *path;
    int descriptor;
    uint64_t file_words;
    inv_buffer buffer;
    uint64_t start, end; /* the words that the buffer holds */
    uint64_t ahead;      /* doubles while reading is sequential */
} window;

struct ds2i_reader {
    inv_source source;
    window docs, freqs;
    inv_buffer samples; /* uint64_t: the offset in .docs of every TERMS_PER_SAMPLE-th list */
    uint64_t postings;
    uint32_t next_term;
    uint64_t next_offset;
};

static inv_status window_open(window *file, inv_error *error)
{
    struct stat about;
    file->descriptor = open(file->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file->descriptor < 0 || fstat(file->descriptor, &about) != 0)
        return INV_FAIL_ERRNO(error, "%s: cannot open", file->path);
    if (!S_ISREG(about.st_mode))
        return INV_FAIL(error, "%s: cannot read: it is not a regular file", file->path);
    if (about.st_size % 4 != 0)
        return INV_FAIL(error,
                        "%s: byte %lld: the file ends inside a 32-bit word; it is truncated, "
                        "compressed or not a ds2i collection",
                        file->path, (long long)about.st_size);
    file->file_words = (uint64_t)about.st_size / 4;
    return INV_OK;
}

static inv_status window_move(window *file, uint64_t start, uint64_t count, inv_error *error)
{
    bool onward = start >= file->start && start <= file->end + LEAST_READ;
    file->ahead = onward ? INV_MIN(2 * file->ahead + LEAST_READ, MOST_READ) : LEAST_READ;
    uint64_t end = INV_MIN(start + count + file->ahead, file->file_words);
    inv_buffer *buffer = &file->buffer;
    buffer->size = onward && start < file->end ? 4 * (file->end - start) : 0;
    if (buffer->size > 0)
        memmove(buffer->data, (uint32_t *)buffer->data + (start - file->start), buffer->size);
    file->start = file->end = start;
    size_t wanted = 4 * (INV_MAX(end, start + count) - start);
    INV_TRY(inv_buffer_reserve(buffer, wanted - buffer->size, error));
    while (buffer->size < wanted) {
        ssize_t got = pread(file->descriptor, inv_buffer_end(buffer), wanted - buffer->size,
                            (off_t)(4 * start + buffer->size));
        if (got == 0)
            return INV_FAIL(error, "%s: the file changed while it was read", file->path);
        if (got < 0 && errno != EINTR)
            return INV_FAIL_ERRNO(error, "%s: cannot read", file->path);
        buffer->size += (size_t)INV_MAX(got, 0);
    }
    file->end = start + wanted / 4;
    return INV_OK;
}

static inline inv_status window_get(window *file, uint64_t start, uint64_t count,
                                    const uint32_t **words, inv_error *error)
{
    if (INV_UNLIKELY(start < file->start || start + count > file->end))
        INV_TRY(window_move(file, start, count, error));
    *words = (const uint32_t *)file->buffer.data + (start - file->start);
    return INV_OK;
}

static inv_status locate(const window *file, uint32_t term, uint64_t offset, inv_error *error)
{
    inv_error_prefix(error, "%s: term %" PRIu32 ", byte %" PRIu64, file->path, term, 4 * offset);
    return INV_ERROR_INPUT;
}

static inline inv_status read_length(window *file, uint32_t term, uint64_t offset, uint32_t *length,
                                     inv_error *error)
{
    const uint32_t *word;
    INV_TRY(window_get(file, offset, 1, &word, error));
    *length = *word;
    if (INV_LIKELY(offset + *length < file->file_words))
        return INV_OK;
    inv_error_set(error, "a list of %" PRIu32 " runs past the end of the file; it is truncated",
                  *length);
    return locate(file, term, offset, error);
}

static inv_status explain_docids(const ds2i_reader *reader, uint32_t term, uint64_t offset,
                                 const uint32_t *docids, inv_error *error)
{
    uint32_t documents = reader->source.documents;
    size_t i = 0;
    while (docids[i] < documents && (i == 0 || docids[i] > docids[i - 1]))
        i++;
    if (docids[i] >= documents)
        inv_error_set(error, "docID %" PRIu32 " is not below the document count, %" PRIu32,
                      docids[i], documents);
    else if (docids[i] == docids[i - 1])
        inv_error_set(error, "docID %" PRIu32 " is repeated", docids[i]);
    else
        inv_error_set(error, "the docIDs are not sorted: %" PRIu32 " follows %" PRIu32, docids[i],
                      docids[i - 1]);
    return locate(&reader->docs, term, offset + i, error);
}

/* This loop and the next have no exit and no branch, so that compilers vectorise them. */
static inv_status read_docids(ds2i_reader *reader, uint32_t term, uint64_t offset, inv_list *list,
                              inv_error *error)
{
    const uint32_t *docids;
    size_t length = list->length;
    INV_TRY(window_get(&reader->docs, offset, length, &docids, error));
    uint32_t wrong = length > 0 && docids[length - 1] >= reader->source.documents;
    for (size_t i = 1; i < length; i++)
        wrong |= docids[i] <= docids[i - 1];
    list->docids = docids;
    return wrong ? explain_docids(reader, term, offset, docids, error) : INV_OK;
}

static inv_status read_freqs(ds2i_reader *reader, uint32_t term, uint64_t offset, inv_list *list,
                             inv_error *error)
{
    const uint32_t *freqs;
    size_t length = list->length;
    INV_TRY(window_get(&reader->freqs, offset, length, &freqs, error));
    uint32_t wrong = 0;
    for (size_t i = 0; i < length; i++)
        wrong |= freqs[i] == 0;
    list->freqs = freqs;
    if (!wrong)
        return INV_OK;
    size_t zero = 0;
    while (freqs[zero] != 0)
        zero++;
    inv_error_set(error, "a frequency of 0, for docID %" PRIu32, list->docids[zero]);
    return locate(&reader->freqs, term, offset + zero, error);
}

static inv_status read_list(void *self, uint32_t term, inv_list *list, inv_error *error)
{
    ds2i_reader *reader = self;
    if (term >= reader->source.terms)
        return INV_FAIL(error, "%s: there is no term %" PRIu32, reader->docs.path, term);
    uint32_t sampled = term - term % TERMS_PER_SAMPLE;
    if (reader->next_term > term || reader->next_term < sampled) {
        reader->next_term = sampled;
        reader->next_offset = ((const uint64_t *)reader->samples.data)[term / TERMS_PER_SAMPLE];
    }
    *list = (inv_list){0};
    for (; reader->next_term <= term; reader->next_term++) {
        INV_TRY(read_length(&reader->docs, reader->next_term, reader->next_offset, &list->length,
                            error));
        reader->next_offset += (uint64_t)list->length + 1;
    }
    uint64_t offset = reader->next_offset - list->length;
    INV_TRY(read_docids(reader, term, offset, list, error));
    return reader->source.has_freqs ? read_freqs(reader, term, offset - OPENER, list, error)
                                    : INV_OK;
}

static inv_status match_freqs(ds2i_reader *reader, uint32_t term, uint64_t offset, uint32_t length,
                              inv_error *error)
{
    uint32_t own = 0;
    bool present = offset < reader->freqs.file_words;
    if (present)
        INV_TRY(read_length(&reader->freqs, term, offset, &own, error));
    if (present && own == length)
        return INV_OK;
    if (present)
        inv_error_set(error, "%" PRIu32 " frequencies, but %s has %" PRIu32 " docIDs", own,
                      reader->docs.path, length);
    else
        inv_error_set(error, "the file ends here, but %s has more lists", reader->docs.path);
    return locate(&reader->freqs, term, offset, error);
}

static inv_status walk(ds2i_reader *reader, inv_error *error)
{
    inv_source *source = &reader->source;
    uint64_t offset = OPENER;
    for (uint32_t length; offset < reader->docs.file_words; offset += (uint64_t)length + 1) {
        if (source->terms == UINT32_MAX)
            return INV_FAIL(error, "%s: it has 2^32 terms or more", reader->docs.path);
        if (source->terms % TERMS_PER_SAMPLE == 0)
            INV_TRY(inv_buffer_append(&reader->samples, &offset, sizeof offset, error));
        INV_TRY(read_length(&reader->docs, source->terms, offset, &length, error));
        if (source->has_freqs)
            INV_TRY(match_freqs(reader, source->terms, offset - OPENER, length, error));
        reader->postings += length;
        source->terms++;
    }
    if (!source->has_freqs || offset - OPENER == reader->freqs.file_words)
        return INV_OK;
    inv_error_set(error, "the file goes on, but %s has no more lists", reader->docs.path);
    return locate(&reader->freqs, source->terms, offset - OPENER, error);
}

static inv_status open_files(ds2i_reader *reader, inv_error *error)
{
    INV_TRY(window_open(&reader->docs, error));
    const uint32_t *opener = NULL;
    if (reader->docs.file_words >= OPENER)
        INV_TRY(window_get(&reader->docs, 0, OPENER, &opener, error));
    if (!opener || opener[0] != 1)
        return INV_FAIL(error,
                        "%s: byte 0: not a ds2i collection, which opens with the number of "
                        "documents; \"invbench import\" converts other formats",
                        reader->docs.path);
    reader->source.documents = opener[1];
    /* A link that leads nowhere is a fault, and not a collection without frequencies. */
    reader->source.has_freqs = lstat(reader->freqs.path, &(struct stat){0}) == 0;
    if (reader->source.has_freqs)
        INV_TRY(window_open(&reader->freqs, error));
    return walk(reader, error);
}

char *ds2i_path(const char *base, const char *extension)
{
    char *docs = format_text("%s.docs", base);
    size_t length = strlen(base);
    if (length >= 5 && strcmp(base + length - 5, ".docs") == 0 && !path_exists(docs))
        length -= 5;
    free(docs);
    return format_text("%.*s.%s", (int)length, base, extension);
}

inv_status ds2i_open(const char *base, ds2i_reader **reader, inv_error *error)
{
    ds2i_reader *made = allocate(1, sizeof *made);
    *made = (ds2i_reader){.source = {.self = made, .read = read_list},
                          .docs = {.path = ds2i_path(base, "docs"), .descriptor = -1},
                          .freqs = {.path = ds2i_path(base, "freqs"), .descriptor = -1},
                          .next_offset = OPENER};
    inv_status status = open_files(made, error);
    if (status != INV_OK)
        ds2i_close(made);
    *reader = status == INV_OK ? made : NULL;
    return status;
}

static void window_close(window *file)
{
    if (file->descriptor >= 0)
        close(file->descriptor);
    inv_buffer_free(&file->buffer);
    free(file->path);
}

void ds2i_close(ds2i_reader *reader)
{
    if (!reader)
        return;
    window_close(&reader->docs);
    window_close(&reader->freqs);
    inv_buffer_free(&reader->samples);
    free(reader);
}

const inv_source *ds2i_source(const ds2i_reader *reader)
{
    return &reader->source;
}

uint64_t ds2i_postings(const ds2i_reader *reader)
{
    return reader->postings;
}

static void window_evict(window *file)
{
    inv_buffer_free(&file->buffer);
    file->start = file->end = file->ahead = 0;
    if (file->descriptor < 0)
        return;
    fdatasync(file->descriptor); /* pages that are still dirty would stay */
    posix_fadvise(file->descriptor, 0, 0, POSIX_FADV_DONTNEED);
}

void ds2i_evict(ds2i_reader *reader)
{
    window_evict(&reader->docs);
    window_evict(&reader->freqs);
}
