/* Matches column names whatever their case, quotes and separators: "Query ID" is query_id. */
#include "harness/text/table_header.h"

#include <ctype.h>

static bool is_one_of(span field, const char *names)
{
    char name[32] = " ";
    size_t size = 1;
    for (size_t i = 0; i < field.size; i++) {
        if (size + 2 == sizeof name || !field.at[i])
            return false;
        if (!strchr(" _-\"#", field.at[i]))
            name[size++] = (char)tolower((unsigned char)field.at[i]);
    }
    name[size] = ' ';
    return strstr(names, name) != NULL;
}

bool table_header_parse(span row, table_header *header)
{
    *header = (table_header){0};
    uint64_t column = 1;
    for (; column && row.size > 0; column <<= 1) {
        span field = span_trim(span_cut(&row, '\t'));
        if (is_one_of(field, " id docid docno documentid pid passageid name qid queryid topic "
                             "topicid num "))
            header->id |= column;
        else if (is_one_of(field, " url "))
            header->url |= column;
        else if (is_one_of(field, " text title body content contents passage document doc abstract "
                                  "query querytext question terms "))
            header->text |= column;
        else if (field.size > 0)
            header->other |= column;
    }
    /* A tab inside the last column is part of its text. */
    if (header->text & column >> 1)
        header->text |= ~(column - 1);
    if (!header->id || !header->text)
        *header = (table_header){0};
    return header->id != 0;
}

inv_status table_header_take(span row, uint64_t before, table_header *header, bool *taken,
                             inv_error *error)
{
    enum { MOST_TITLE_ROWS = 10 };
    table_header found;
    *taken = (header->id || before <= MOST_TITLE_ROWS) && table_header_parse(row, &found) &&
             (!header->id || memcmp(&found, header, sizeof found) == 0);
    if (*taken && !header->id && before > 0)
        return INV_FAIL(error, "this is a header row; remove the rows above it");
    if (*taken)
        *header = found;
    return INV_OK;
}

span table_field(span row, uint64_t columns)
{
    for (; columns && !(columns & 1); columns >>= 1)
        span_cut(&row, '\t');
    span field = columns ? span_cut(&row, '\t') : (span){row.at, 0};
    span bare = span_trim(field);
    bool quoted = bare.size >= 2 && bare.at[0] == '"' &&
                  memchr(bare.at + 1, '"', bare.size - 1) == bare.at + bare.size - 1;
    return quoted ? (span){bare.at + 1, bare.size - 2} : field;
}
