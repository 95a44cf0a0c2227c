/* Scratch files for fuzz targets, and the checks on an import. */
#include "tests/fuzz/support/fuzz.h"

#include "harness/collections/ds2i.h"
#include "harness/collections/origin.h"
#include "harness/import/import.h"
#include "harness/support/paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[1024];

void fuzz_require(bool condition, const char *what)
{
    if (condition)
        return;
    printf("fault: %s\n", what);
    fflush(stdout);
    abort();
}

static void remove_folder(void)
{
    path_remove_tree(folder);
}

const char *fuzz_path(const char *name)
{
    static char paths[8][2048];
    static size_t used;
    if (!*folder) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/invbench-fuzz-XXXXXX", parent ? parent : "/tmp");
        fuzz_require(mkdtemp(folder) != NULL, "cannot create a scratch folder");
        atexit(remove_folder);
    }
    char *path = paths[used++ % INV_COUNT(paths)];
    snprintf(path, sizeof paths[0], "%s/%s", folder, name);
    return path;
}

const char *fuzz_file(const char *name, const void *bytes, size_t size)
{
    const char *path = fuzz_path(name);
    FILE *file = fopen(path, "wb");
    fuzz_require(file && (size == 0 || fwrite(bytes, 1, size, file) == size) && fclose(file) == 0,
                 "cannot write a scratch file");
    return path;
}

static void read_back(const char *base)
{
    inv_error error;
    ds2i_reader *reader;
    json_file origin;
    fuzz_require(ds2i_open(base, &reader, &error) == INV_OK, error.message);
    fuzz_require(origin_load(base, &origin, &error) == INV_OK, error.message);
    const inv_source *source = ds2i_source(reader);
    for (uint32_t term = 0; term < source->terms; term++)
        fuzz_require(source->read(source->self, term, &(inv_list){0}, &error) == INV_OK,
                     error.message);
    fuzz_require(json_number(origin.root, "postings") == (double)ds2i_postings(reader),
                 "the record miscounts the postings");
    json_free(&origin);
    ds2i_close(reader);
}

void fuzz_import(const char *format, const uint8_t *data, size_t size)
{
    const char *const inputs[] = {fuzz_file("input", data, size), NULL};
    const char *const *none = inputs + 1;
    import_options options = {.inputs = inputs,
                              .base = fuzz_path("made"),
                              .format = format,
                              .order = "url",
                              .includes = none,
                              .fields = none,
                              .notes = none,
                              .memory_bytes = 1 << 16,
                              .replace = true};
    unlink(fuzz_path("made.docs"));
    inv_error error;
    if (import_collection(&options, &error) == INV_OK) {
        read_back(options.base);
        return;
    }
    fuzz_require(strstr(error.message, inputs[0]) != NULL, error.message);
    fuzz_require(!path_exists(fuzz_path("made.docs")), "a refused import left a collection");
}
