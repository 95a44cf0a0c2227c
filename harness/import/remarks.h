/* Whatever an import leaves out, repairs or guesses is counted by its kind, and reported. */
#ifndef HARNESS_IMPORT_REMARKS_H
#define HARNESS_IMPORT_REMARKS_H

#include "harness/support/json.h"

typedef enum remark {
    REMARK_EMPTY,
    REMARK_BINARY,
    REMARK_LINK,
    REMARK_EXCLUDED,
    REMARK_UNREAD,
    REMARK_STRUCTURED,
    REMARK_OTHER_COLUMN,
    REMARK_TITLE_ROW,
    REMARK_WIDE_ROW,
    REMARK_UNCLOSED,
    REMARK_NOT_PAGE,
    REMARK_UNDECODED,
    REMARK_WRONG_LENGTH,
    REMARK_BETWEEN_RECORDS,
    REMARK_TEXTLESS,
    REMARK_DAMAGED,
    REMARK_ZERO_WEIGHT,
    REMARK_LONG_TERM,
    REMARK_TANGLED,
    REMARK_UNSORTED,
    REMARK_NO_RECORD,
    REMARK_GUESSED,
    REMARK_BROKEN_CHARACTER,
    REMARK_NO_NAME,
    REMARK_NO_URL,
    REMARKS
} remark;

/* All zero is none. */
typedef struct remarks {
    uint64_t counts[REMARKS];
    char *first[REMARKS]; /* the place, and for some kinds the cause */
} remarks;

/* Fails, with the first fault, if more records were damaged than the `read` ones, or if none had
 * text. */
inv_status remarks_check(const remarks *self, uint64_t read, inv_error *error);
void remarks_print(const remarks *self);
/* Adds them to a collection's record, and those that change its numbers to its caveats. */
void remarks_record(const remarks *self, cJSON *origin);
void remarks_free(remarks *self);

#endif
