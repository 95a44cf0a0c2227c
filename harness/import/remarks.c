/* The words for each kind of remark. */
#include "harness/import/remarks.h"

#include "harness/collections/origin.h"
#include "harness/support/message.h"
#include "harness/support/wording.h"

#include <inttypes.h>
#include <stdlib.h>

static const struct {
    const char *key, *text;
    bool caveat; /* the collection lacks something that its source was meant to have */
} kinds[REMARKS] = {
    [REMARK_EMPTY] = {"empty_documents", "documents without a word, left out", false},
    [REMARK_BINARY] = {"binary_files", "binary files, left out", false},
    [REMARK_LINK] = {"links", "links and special files, left out", false},
    [REMARK_EXCLUDED] = {"excluded_files", "files that --include or --exclude leaves out", false},
    [REMARK_UNREAD] = {"unread_files", "data files in a format that is not read, left out", true},
    [REMARK_STRUCTURED] = {"structured_files",
                           "files that seem to hold many records, each read as one document",
                           false},
    [REMARK_OTHER_COLUMN] = {"other_columns", "columns not taken as an id, a URL or text, left out",
                             false},
    [REMARK_TITLE_ROW] = {"title_rows", "rows above a header row, left out", false},
    [REMARK_WIDE_ROW] = {"wide_rows",
                         "rows with too many fields, whose extra ones were read as text", false},
    [REMARK_UNCLOSED] = {"unclosed_records",
                         "records with a quote or a <DOC> that is not closed, repaired", false},
    [REMARK_NOT_PAGE] = {"other_records", "WARC records that hold no readable page, left out",
                         false},
    [REMARK_UNDECODED] = {"undecoded_pages", "pages in a broken or unknown compression, left out",
                          true},
    [REMARK_WRONG_LENGTH] = {"wrong_lengths",
                             "WARC records with a wrong length, read up to the next record", false},
    [REMARK_BETWEEN_RECORDS] = {"stray_lines", "lines between records, left out", false},
    [REMARK_TEXTLESS] = {"textless_records", "records without text, left out", true},
    [REMARK_DAMAGED] = {"damaged_records", "damaged records, left out", true},
    [REMARK_ZERO_WEIGHT] = {"zero_weights", "terms with a weight of 0, left out", false},
    [REMARK_LONG_TERM] = {"long_terms", "terms of over 1 MiB, left out", false},
    [REMARK_TANGLED] = {"tangled_pages", "pages with too tangled markup, cut short", true},
    [REMARK_UNSORTED] = {"unsorted_lists",
                         "lists with values out of order or repeated, sorted into sets", true},
    [REMARK_NO_RECORD] = {"without_record",
                          "documents that have no name or length in the CIFF file", true},
    [REMARK_GUESSED] =
        {"not_utf8",
         "lines or documents that are not UTF-8, read as Windows-1252 (--encoding names another)",
         false},
    [REMARK_BROKEN_CHARACTER] = {"broken_characters",
                                 "broken characters of UTF-16 or UTF-32, read as blanks", false},
    [REMARK_NO_NAME] = {"without_name", "documents without an id, named by their number", false},
    [REMARK_NO_URL] = {"without_url", "documents without a URL, ordered by their names", false},
};

inv_status remarks_check(const remarks *self, uint64_t read, inv_error *error)
{
    uint64_t damaged = self->counts[REMARK_DAMAGED];
    if (damaged > read && damaged > 1)
        return INV_FAIL(error,
                        "%s (%" PRIu64 " records are damaged, and %" PRIu64 " could be read)",
                        self->first[REMARK_DAMAGED], damaged, read);
    const char *fault = self->first[damaged ? REMARK_DAMAGED : REMARK_TEXTLESS];
    return read == 0 && fault ? INV_FAIL(error, "%s", fault) : INV_OK;
}

void remarks_print(const remarks *self)
{
    for (size_t i = 0; i < REMARKS; i++)
        if (self->counts[i] > 0)
            message("%s: %" PRIu64 " (the first in %s)", kinds[i].text, self->counts[i],
                    self->first[i]);
}

void remarks_record(const remarks *self, cJSON *origin)
{
    cJSON *counts = cJSON_AddObjectToObject(origin, "remarks");
    cJSON *places = cJSON_AddObjectToObject(origin, "first_remarks");
    for (size_t i = 0; i < REMARKS; i++) {
        if (self->counts[i] == 0)
            continue;
        char *place = wording_printable(self->first[i]);
        char *count = wording_count((double)self->counts[i]);
        char *clause = format_text("%s: %s", kinds[i].text, count);
        cJSON_AddNumberToObject(counts, kinds[i].key, (double)self->counts[i]);
        json_add_text(places, kinds[i].key, place);
        if (kinds[i].caveat)
            origin_add_caveat(origin, clause);
        free(clause);
        free(count);
        free(place);
    }
}

void remarks_free(remarks *self)
{
    for (size_t i = 0; i < REMARKS; i++)
        free(self->first[i]);
}
