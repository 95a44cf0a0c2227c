/* Scans a collection's words. */
#include "harness/collections/lexicon.h"

#include "harness/collections/ds2i.h"
#include "harness/support/input/text.h"
#include "harness/support/paths.h"

#include <inttypes.h>
#include <stdlib.h>

bool lexicon_exists(const char *base)
{
    char *path = base ? ds2i_path(base, "terms") : NULL;
    bool exists = path && path_exists(path);
    free(path);
    return exists;
}

static inv_status scan_lines(text_lines *lines, numbered_file file, line_visitor visit,
                             void *context, inv_error *error)
{
    for (span line;;) {
        INV_TRY(text_next_line(lines, &line, error));
        if (!line.at)
            break;
        if (lines->number <= file.count)
            INV_TRY(visit(context, (uint32_t)(lines->number - 1),
                          file.exact ? line : span_trim(line), error));
        else if (span_trim(line).size > 0)
            return TEXT_FAIL(lines, error, "more %s than the collection's %" PRIu32 " %s",
                             file.lines, file.count, file.extension);
    }
    if (lines->number < file.count)
        return TEXT_FAIL(lines, error, "the %s end here, but the collection has %" PRIu32 " %s",
                         file.lines, file.count, file.extension);
    return INV_OK;
}

inv_status lexicon_scan_file(const char *base, numbered_file file, line_visitor visit,
                             void *context, inv_error *error)
{
    char *path = ds2i_path(base, file.extension);
    stream in;
    text_lines lines = {.in = &in, .limit = LEXICON_MAX_WORD_BYTES};
    inv_status status = text_open(&in, path, NULL, error);
    if (status == INV_OK)
        status = scan_lines(&lines, file, visit, context, error);
    text_lines_free(&lines);
    stream_close(&in);
    free(path);
    return status;
}

inv_status lexicon_scan(const char *base, uint32_t terms, line_visitor visit, void *context,
                        inv_error *error)
{
    return lexicon_scan_file(base, (numbered_file){"terms", "words", terms, false}, visit, context,
                             error);
}
