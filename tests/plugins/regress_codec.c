/* A codec that tests/cli/regress.sh builds in many revisions. It stores gaps as they are, and then
 * PADDING bytes. Its decoder also runs the statement HOOK. */
#include <fcntl.h>
#include <invbench/plugin.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef PADDING
#define PADDING 0
#endif
#ifndef FLAGS
#define FLAGS 0
#endif
#ifndef HOOK
#define HOOK
#endif

/* Appends a letter to the file that the variable names, and returns the file's size. */
static inline long mark(const char *variable, char letter)
{
    const char *path = getenv(variable);
    int file = path ? open(path, O_WRONLY | O_CREAT | O_APPEND, 0600) : -1;
    if (file < 0)
        return 0;
    long size = write(file, &letter, 1) == 1 ? lseek(file, 0, SEEK_CUR) : 0;
    close(file);
    return size;
}

/* 0 in the first run of each revision, and then the round's number. */
static long round_now;

__attribute__((constructor)) static void count_load(void)
{
    round_now = (mark("REGRESS_LOADS", '.') - 1) / 2;
}

__attribute__((unused)) static void spin(unsigned steps)
{
    for (volatile unsigned left = steps; left > 0; left--)
        continue;
}

static size_t bound(const inv_block *block)
{
    return block->count * sizeof(uint32_t) + PADDING;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    memset(out, 0, bound(block));
    memcpy(out, gaps, block->count * sizeof *gaps);
    return bound(block);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    HOOK;
    memcpy(gaps, block->data, block->count * sizeof *gaps);
    return bound(block);
}

static const inv_codec codec = {
    INV_CODEC("mine", "Gaps as they are"),
    .flags = FLAGS,
    .bound = bound,
    .encode = encode,
    .decode = decode,
};

INV_EXPORT_PLUGINS(&codec.plugin);
