/* Each thread in turn copies a batch of lists from the source, encodes it by itself, and waits for
 * the batches before it to be written. */
#include "index/write/parallel.h"

#include "base/error.h"

#include <pthread.h>
#include <stdatomic.h>

enum { BATCH_BYTES = 1 << 22, MAX_THREADS = 256 };

typedef struct shared_work {
    const inv_encoding *encoding;
    const inv_source *source;
    pthread_mutex_t reading;
    uint32_t next_to_read;

    pthread_mutex_t writing;
    pthread_cond_t written;
    uint32_t next_to_write;
    inv_file_writer *file;
    _Atomic inv_status status; /* the first failure in the order of terms */
    inv_error *error;
} shared_work;

typedef struct batch {
    uint32_t first, end; /* terms */
    inv_buffer lists;    /* uint32_t: each list's length, docIDs and frequencies */
    inv_buffer bytes;    /* each encoded list's size, as a uint64_t, and then the list */
} batch;

static inv_status read_batch(shared_work *work, batch *mine, inv_error *error)
{
    const inv_source *source = work->source;
    mine->first = mine->end = work->next_to_read;
    mine->lists.size = 0;
    while (mine->end < source->terms && mine->lists.size < BATCH_BYTES) {
        inv_list list = {0};
        work->next_to_read = ++mine->end;
        INV_TRY(source->read(source->self, mine->end - 1, &list, error));
        size_t bytes = list.length * sizeof(uint32_t);
        INV_TRY(inv_buffer_append(&mine->lists, &list.length, sizeof list.length, error));
        INV_TRY(inv_buffer_append(&mine->lists, list.docids, bytes, error));
        if (source->has_freqs && !list.freqs && bytes > 0)
            return INV_FAIL(error, "term %u: it has no frequencies", mine->end - 1);
        INV_TRY(inv_buffer_append(&mine->lists, list.freqs, source->has_freqs ? bytes : 0, error));
    }
    return INV_OK;
}

static inv_status encode_batch(inv_list_writer *writer, batch *mine, inv_error *error)
{
    bool has_freqs = writer->cutter.encoding->has_freqs;
    const uint32_t *at = mine->lists.data;
    mine->bytes.size = 0;
    for (uint32_t term = mine->first; term < mine->end; term++) {
        inv_list list = {at + 1, has_freqs ? at + 1 + *at : NULL, *at};
        at += 1 + ((size_t)list.length << has_freqs);
        INV_TRY(inv_buffer_append(&mine->bytes, &(uint64_t){0}, sizeof(uint64_t), error));
        size_t start = mine->bytes.size;
        INV_TRY(inv_list_write(writer, term, &list, &mine->bytes, error));
        inv_store64((uint8_t *)mine->bytes.data + start - sizeof(uint64_t),
                    mine->bytes.size - start);
    }
    return INV_OK;
}

static inv_status write_batch(inv_file_writer *file, const batch *mine, inv_error *error)
{
    for (const uint8_t *at = mine->bytes.data; at < inv_buffer_end(&mine->bytes);) {
        size_t size = inv_load64(at);
        INV_TRY(inv_file_writer_add(file, at + sizeof(uint64_t), size, error));
        at += sizeof(uint64_t) + size;
    }
    return INV_OK;
}

static void take_turn(shared_work *work, const batch *mine, inv_status status, inv_error *error)
{
    pthread_mutex_lock(&work->writing);
    while (work->next_to_write != mine->first)
        pthread_cond_wait(&work->written, &work->writing);
    if (work->status == INV_OK) {
        work->status = status == INV_OK ? write_batch(work->file, mine, error) : status;
        if (work->status != INV_OK)
            *work->error = *error;
    }
    work->next_to_write = mine->end;
    pthread_cond_broadcast(&work->written);
    pthread_mutex_unlock(&work->writing);
}

static void *work_until_done(void *argument)
{
    shared_work *work = argument;
    inv_list_writer writer = {.cutter.encoding = work->encoding};
    batch mine = {0};
    inv_error error;
    while (work->status == INV_OK) {
        pthread_mutex_lock(&work->reading);
        inv_status status = read_batch(work, &mine, &error);
        if (status != INV_OK)
            work->next_to_read = work->source->terms;
        pthread_mutex_unlock(&work->reading);
        if (mine.first == mine.end)
            break;
        if (status == INV_OK)
            status = encode_batch(&writer, &mine, &error);
        take_turn(work, &mine, status, &error);
    }
    pthread_mutex_lock(&work->writing);
    inv_file_writer_count(work->file, &writer.totals);
    pthread_mutex_unlock(&work->writing);
    inv_list_writer_free(&writer);
    inv_buffer_free(&mine.lists);
    inv_buffer_free(&mine.bytes);
    return NULL;
}

inv_status inv_write_in_parallel(const inv_encoding *encoding, const inv_source *source,
                                 unsigned threads, inv_file_writer *file, inv_error *error)
{
    shared_work work = {.encoding = encoding,
                        .source = source,
                        .reading = PTHREAD_MUTEX_INITIALIZER,
                        .writing = PTHREAD_MUTEX_INITIALIZER,
                        .written = PTHREAD_COND_INITIALIZER,
                        .file = file,
                        .error = error};
    /* If the system gives fewer threads, the same bytes take longer. */
    pthread_t others[MAX_THREADS];
    size_t started = 0;
    while (started + 1 < INV_MIN(threads, MAX_THREADS) &&
           pthread_create(&others[started], NULL, work_until_done, &work) == 0)
        started++;
    work_until_done(&work);
    while (started > 0)
        pthread_join(others[--started], NULL);
    return work.status;
}
