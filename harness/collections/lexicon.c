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

static inv_status scan_lines(text_lines *lines, uint32_t terms, lexicon_visitor visit,
                             void *context, inv_error *error)
{
    for (span word;;) {
        INV_TRY(text_next_line(lines, &word, error));
        if (!word.at)
            break;
        if (lines->number <= terms)
            visit(context, (uint32_t)(lines->number - 1), span_trim(word));
        else if (span_trim(word).size > 0)
            return TEXT_FAIL(lines, error, "more words than the collection's %" PRIu32 " terms",
                             terms);
    }
    if (lines->number < terms)
        return TEXT_FAIL(lines, error,
                         "the words end here, but the collection has %" PRIu32 " terms", terms);
    return INV_OK;
}

inv_status lexicon_scan(const char *base, uint32_t terms, lexicon_visitor visit, void *context,
                        inv_error *error)
{
    char *path = ds2i_path(base, "terms");
    stream in;
    text_lines lines = {.in = &in, .limit = LEXICON_MAX_WORD_BYTES};
    inv_status status = text_open(&in, path, NULL, error);
    if (status == INV_OK)
        status = scan_lines(&lines, terms, visit, context, error);
    text_lines_free(&lines);
    stream_close(&in);
    free(path);
    return status;
}
