/* Ending on a fault, and the checks on an import. */
#include "tests/fuzz/support/fuzz.h"

#include "harness/collections/ds2i.h"
#include "harness/collections/origin.h"
#include "harness/import/import.h"
#include "harness/support/paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void fuzz_require(bool condition, const char *what)
{
    if (condition)
        return;
    fprintf(stderr, "fault: %s\n", what);
    abort();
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
    const char *const inputs[] = {test_file("input", data, size), NULL};
    const char *const *none = inputs + 1;
    import_options options = {.inputs = inputs,
                              .base = test_path("made"),
                              .format = format,
                              .order = strcmp(format, "lists") != 0 && size % 2 ? "url" : NULL,
                              .includes = none,
                              .excludes = none,
                              .fields = none,
                              .notes = none,
                              .memory_bytes = 1 << 16,
                              .replace = true};
    unlink(test_path("made.docs"));
    inv_error error;
    if (import_collection(&options, &error) == INV_OK) {
        read_back(options.base);
        return;
    }
    fuzz_require(strstr(error.message, inputs[0]) != NULL, error.message);
    fuzz_require(!path_exists(test_path("made.docs")), "a refused import left a collection");
}
