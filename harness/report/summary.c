/* Prints a report as one screenful: the overview, the verdicts, the warnings and the page's path.
 * What does not fit is left out, and counted. */
#include "harness/report/document.h"

#include <stdlib.h>
#include <string.h>

/* A run prints a line or two of its own before these. */
enum { MOST_LINES = 58, COLUMNS = 100, NAME_COLUMNS = 28 };
enum { NOTE_LINES = 5, VERDICT_LINES = 5, WARNING_LINES = 9 };
/* A table's title, three rules, three lines of headings, and the line on what it lacks. */
enum { FRAME_LINES = 8 };

typedef struct screen {
    texts lines;
    arena memory;
} screen;

static void add_line(screen *page, char *line)
{
    *APPEND(&page->memory, page->lines.at, page->lines.count) = arena_keep(&page->memory, line);
}

/* Adds printable text as up to `most` lines, and ends it with … if that cuts it. */
static void add_wrapped(screen *page, const char *text, size_t most)
{
    for (size_t line = 0; line < most && *text; line++) {
        size_t length = wording_line(text, COLUMNS - 4);
        add_line(page, format_text("%s%.*s%s", line ? "  " : "", (int)length, text,
                                   line + 1 == most && text[length] ? " …" : ""));
        text += length + (text[length] == ' ');
    }
}

static void add_notes(screen *page, const table *overview, bool has_strong)
{
    char *notes = NULL;
    if (table_has_best(overview))
        wording_append(&notes, " ", TABLE_BEST_STAR);
    if (has_strong)
        wording_append(&notes, " ", "> marks a highlighted method.");
    /* Those that explain a mark come first, so that they are never cut. */
    for (int marks = 1; marks >= 0; marks--)
        for (size_t i = 0; i < overview->note_count; i++)
            if ((overview->notes[i][0] == '!' || strncmp(overview->notes[i], "†", 3) == 0) == marks)
                wording_append(&notes, " ", "%s", overview->notes[i]);
    add_wrapped(page, notes ? notes : "", NOTE_LINES);
    add_line(page, format_text("%s", ""));
    free(notes);
}

static void add_verdicts(screen *page, texts verdicts)
{
    size_t end = page->lines.count + VERDICT_LINES;
    for (size_t i = 0; i < verdicts.count && page->lines.count < end; i++)
        add_wrapped(page, verdicts.at[i], i ? end - page->lines.count : 2);
}

/* Whether a later warning opens with the same word, and so is of the same kind. */
static bool is_repeated(texts warnings, size_t place)
{
    const char *warning = warnings.at[place];
    for (size_t i = place + 1; i < warnings.count; i++)
        if (strncmp(warnings.at[i], warning, strcspn(warning, " ") + 1) == 0)
            return true;
    return false;
}

/* One of each kind comes first. The last are about the methods and matter most; the first are about
 * the machine. */
static void add_warnings(screen *page, const document *report)
{
    texts warnings = report->run.warnings;
    size_t end = page->lines.count + WARNING_LINES - 1;
    if (report->trouble)
        add_wrapped(page, report->trouble, 3);
    size_t left = warnings.count;
    for (int repeated = 0; repeated < 2; repeated++) {
        for (size_t i = warnings.count; i-- > 0 && page->lines.count < end;) {
            if (is_repeated(warnings, i) != repeated)
                continue;
            char *warning = NULL;
            wording_append(&warning, "", "Warning: %s", warnings.at[i]);
            size_t room = end - page->lines.count;
            size_t share = (room + left - 1) / left;
            add_wrapped(page, warning, share < 2 && room >= 2 ? 2 : share);
            free(warning);
            left--;
        }
    }
    if (left > 0)
        add_line(page, format_text("Further warnings, on the page: %zu.", left));
}

static bool has_best(const table *sheet, const table_row *row)
{
    for (size_t i = 0; i < sheet->column_count; i++)
        if (row->cells[i].best)
            return true;
    return false;
}

/* Whole sections while they fit. If not even the first does, the rows of it that matter most. */
static size_t choose_rows(const document *report, const table *sheet, size_t lines, bool *rows)
{
    size_t methods = report->run.method_count;
    size_t whole = lines / (methods + 1) * methods;
    size_t count = 0;
    for (; count < whole && count < sheet->row_count; count++)
        rows[count] = true;
    for (int rank = 0; rank < 4 && whole == 0; rank++) {
        for (size_t i = 0; i < methods && count + 1 < lines; i++) {
            const table_row *row = &sheet->rows[i];
            bool wanted[] = {wording_is(row->key, report->run.baseline->name), row->strong,
                             has_best(sheet, row), true};
            count += wanted[rank] && !rows[i];
            rows[i] |= wanted[rank];
        }
    }
    return count;
}

/* The first of a group of over two, since the fastest ways come last; or else the last of all. */
static size_t column_to_drop(const table *sheet)
{
    for (size_t i = 1; i < sheet->column_count; i += table_group_span(sheet, i))
        if (sheet->columns[i].group && table_group_span(sheet, i) > 2)
            return i;
    return sheet->column_count - 1;
}

static table *without_column(table *sheet, size_t column)
{
    bool *columns = allocate(sheet->column_count, sizeof *columns);
    for (size_t i = 0; i < sheet->column_count; i++)
        columns[i] = i != column;
    table *narrower = table_excerpt(sheet, columns, NULL);
    free(columns);
    table_destroy(sheet);
    return narrower;
}

static void shorten(char **text, size_t columns)
{
    char *shortened = *text ? wording_shortened(*text, columns) : NULL;
    free(*text);
    *text = shortened;
}

static void print_overview(const document *report, size_t lines)
{
    const table *whole = report->glance;
    bool *rows = allocate(whole->row_count, sizeof *rows);
    size_t count = choose_rows(report, whole, lines - FRAME_LINES, rows);
    table *sheet = table_excerpt(whole, NULL, rows);
    for (table_row *row = sheet->rows; row < sheet->rows + count; row++) {
        shorten(&row->section, COLUMNS - 1);
        shorten(&row->cells->parts[TABLE_VALUE], NAME_COLUMNS);
        if (row->strong)
            table_set(row->cells, TABLE_VALUE, "> %s", row->cells->parts[TABLE_VALUE]);
    }
    for (size_t i = 0; i < sheet->column_count; i++)
        shorten(&sheet->columns[i].group, NAME_COLUMNS);
    while (sheet->column_count > 2 && table_compact_width(sheet) > COLUMNS)
        sheet = without_column(sheet, column_to_drop(sheet));
    table_write_compact(sheet, stdout);
    if (count < whole->row_count || sheet->column_count < whole->column_count)
        printf("These are %zu of %zu rows and %zu of %zu columns; the page and --print all have "
               "the rest.\n",
               count, whole->row_count, sheet->column_count - 1, whole->column_count - 1);
    table_destroy(sheet);
    free(rows);
}

void document_print_summary(const document *report, const char *path)
{
    screen page = {0};
    if (report->glance)
        add_notes(&page, report->glance, report->shown.highlighted.count > 0);
    add_verdicts(&page, report->chapters[CHAPTER_CLAIMS].sentences);
    add_warnings(&page, report);
    /* A path is never broken, so that it can be copied. */
    char *shown = arena_keep(&page.memory, wording_printable(path));
    bool fits = wording_width(shown) + sizeof "The report is at" <= COLUMNS;
    add_line(&page, format_text("The report is at%s%s", fits ? " " : "", fits ? shown : ""));
    if (!fits)
        add_line(&page, format_text("%s", shown));
    if (report->glance)
        print_overview(report, MOST_LINES - page.lines.count);
    for (size_t i = 0; i < page.lines.count; i++)
        puts(page.lines.at[i]);
    fflush(stdout);
    arena_free(&page.memory);
}
