/* Names stay text in every format, and the terminal's columns line up whatever they hold. */
#include "tests/support/test.h"

#include "base/random.h"
#include "harness/support/output/escape.h"
#include "harness/support/output/table.h"
#include "harness/support/wording.h"

static void assert_escaped(void (*escape)(const char *, FILE *), const char *text,
                           const char *wanted)
{
    char *got = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&got, &size);
    escape(text, out);
    fclose(out);
    assert_string_equal(got, wanted);
    free(got);
}

static void each_format_escapes_its_own_characters(void **state)
{
    (void)state;
    assert_escaped(escape_html, "<a href='x'>\"&\n", "&lt;a href=&#39;x&#39;&gt;&quot;&amp;\\x0A");
    assert_escaped(escape_markdown, "![a](http://b) *c* [bpi]", "!\\[a](http\\://b) \\*c\\* [bpi]");
    assert_escaped(escape_latex, "\\input{a}~^^M", "$\\backslash$input$\\{$a$\\}$\\~{}\\^{}\\^{}M");
    assert_escaped(escape_latex, "é ε 中 a--b", "é $\\epsilon$ {[}U+4E2D{]} a-{}-b");
    assert_escaped(escape_csv, " @SUM(1,2)", "\"' @SUM(1,2)\"");
    assert_escaped(escape_csv, "-1", "'-1");
    assert_escaped(escape_csv, "a;=1", "\"a;=1\"");
    assert_escaped(escape_csv, "\t=1", "\\x09=1");
    assert_escaped(escape_gnuplot, "a\"\t", "\"a\\0042\\\\x09\"");
}

static void any_bytes_become_printable(void **state)
{
    (void)state;
    char *shown = wording_printable("\x1B[1m \xFF \xC2\x9B \xED\xA0\x80 é \xE2\x82");
    assert_string_equal(shown, "\\x1B[1m \\xFF \\xC2\\x9B \\xED\\xA0\\x80 é \\xE2\\x82");
    free(shown);
    inv_random random = {1};
    for (int round = 0; round < 5000; round++) {
        char text[24] = "";
        for (uint32_t i = inv_random_below(&random, sizeof text); i-- > 0;)
            text[i] = (char)(1 + inv_random_below(&random, 255));
        char *once = wording_printable(text);
        char *twice = wording_printable(once);
        char *shortened = wording_shortened(text, 12);
        assert_string_equal(once, twice);
        assert_in_range(wording_width(shortened), 0, 12);
        free(once);
        free(twice);
        free(shortened);
    }
}

static void terminal_columns_line_up(void **state)
{
    (void)state;
    table *sheet = table_create("sizes", "Table 9", "Sizes");
    table_add_column(sheet, NULL, TABLE_NAMES, "name");
    table_add_column(sheet, "a wide heading", TABLE_NUMBERS, "bpi");
    table_cell *cells = table_add_row(sheet, NULL, false);
    table_set(&cells[0], TABLE_VALUE, "中文é");
    table_set(&cells[1], TABLE_VALUE, "12.5");
    table_set(&cells[1], TABLE_CHANGE, "(+1%%)");
    cells = table_add_row(sheet, NULL, false);
    table_set(&cells[0], TABLE_VALUE, "a");
    table_set(&cells[1], TABLE_VALUE, "3.0");
    table_add_note(sheet, "Once.");
    table_add_note(sheet, "Once.");

    char *got = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&got, &size);
    table_write_terminal(sheet, out);
    fclose(out);
    assert_string_equal(got, "Table 9. Sizes\n"
                             "----------------------\n"
                             "        a wide heading\n"
                             "name         bpi\n"
                             "----------------------\n"
                             "中文é       12.5 (+1%)\n"
                             "a            3.0\n"
                             "----------------------\n"
                             "Once.\n\n");
    free(got);
    table_destroy(sheet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_escapes_its_own_characters),
        cmocka_unit_test(any_bytes_become_printable),
        cmocka_unit_test(terminal_columns_line_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
