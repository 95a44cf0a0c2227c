/* Each format has a function that writes one character if it is special there. */
#include "harness/support/output/escape.h"

#include "harness/support/wording.h"

#include <stdlib.h>
#include <string.h>

/* Returns false to have the character written as it is. `rest` is the text after it. */
typedef bool escaper(uint32_t code, const char *rest, FILE *out);

static void escape(const char *text, escaper *special, FILE *out)
{
    char *printable = wording_printable(text ? text : "");
    for (const char *rest = printable; *rest;) {
        const char *start = rest;
        uint32_t code = wording_next(&rest);
        if (!special(code, rest, out))
            fwrite(start, 1, (size_t)(rest - start), out);
    }
    free(printable);
}

static bool is_one_of(uint32_t code, const char *characters)
{
    while (*characters)
        if (wording_next(&characters) == code)
            return true;
    return false;
}

static bool html_special(uint32_t code, const char *rest, FILE *out)
{
    (void)rest;
    const char *entity = code == '&'    ? "&amp;"
                         : code == '<'  ? "&lt;"
                         : code == '>'  ? "&gt;"
                         : code == '"'  ? "&quot;"
                         : code == '\'' ? "&#39;"
                                        : NULL;
    if (entity)
        fputs(entity, out);
    return entity != NULL;
}

void escape_html(const char *text, FILE *out)
{
    escape(text, html_special, out);
}

/* A bracket is harmless unless a link's target may follow it. */
static bool markdown_special(uint32_t code, const char *rest, FILE *out)
{
    if (is_one_of(code, "&<>"))
        return html_special(code, rest, out);
    if (is_one_of(code, "\\`*_|$~#") || (code == ':' && *rest == '/') ||
        (code == '[' && (strstr(rest, "](") || strstr(rest, "]:"))))
        fputc('\\', out);
    return false;
}

void escape_markdown(const char *text, FILE *out)
{
    escape(text, markdown_special, out);
}

static const char *latex_command(uint32_t code)
{
    static const char *const commands[][2] = {{"\\", "$\\backslash$"},
                                              {"$", "$\\$$"},
                                              {"<", "$<$"},
                                              {">", "$>$"},
                                              {"|", "$|$"},
                                              {"{", "$\\{$"},
                                              {"}", "$\\}$"},
                                              {"[", "{[}"},
                                              {"]", "{]}"},
                                              {"*", "{*}"},
                                              {"^", "\\^{}"},
                                              {"~", "\\~{}"},
                                              {"`", "\\`{}"},
                                              {"'", "{'}"},
                                              {"\"", "\\texttt{\\char34}"},
                                              {"ε", "$\\epsilon$"},
                                              {"µ", "$\\mu$"},
                                              {"×", "$\\times$"},
                                              {"±", "$\\pm$"},
                                              {"≈", "$\\approx$"},
                                              {"≥", "$\\geq$"},
                                              {"≤", "$\\leq$"},
                                              {"†", "$^\\dagger$"},
                                              {"‡", "$^\\ddagger$"},
                                              {"γ", "$\\gamma$"},
                                              {"δ", "$\\delta$"},
                                              {"…", "\\ldots{}"},
                                              {"–", "--"},
                                              {"÷", "$\\div$"},
                                              {"μ", "$\\mu$"}};
    for (size_t i = 0; i < INV_COUNT(commands); i++)
        if (is_one_of(code, commands[i][0]))
            return commands[i][1];
    return NULL;
}

static bool latex_special(uint32_t code, const char *rest, FILE *out)
{
    const char *command = latex_command(code);
    bool latin = code >= 0xC0 && code < 0x17F && !is_one_of(code, "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų");
    /* A mark stays on one line with the note that explains it. */
    if (is_one_of(code, "†‡≈!") && *rest == ' ')
        fprintf(out, "%s\\nolinebreak{}", command ? command : "!");
    else if (command)
        fputs(command, out);
    else if (is_one_of(code, "&%#_"))
        fprintf(out, "\\%c", (char)code);
    else if (code == '-' && *rest == '-')
        fputs("-{}", out);
    else if (code > 0x7F && !latin)
        fprintf(out, "{[}U+%04X{]}", code);
    else
        return false;
    return true;
}

void escape_latex(const char *text, FILE *out)
{
    escape(text, latex_special, out);
}

static bool csv_special(uint32_t code, const char *rest, FILE *out)
{
    (void)rest;
    if (code == '"')
        fputc('"', out);
    return false;
}

void escape_csv(const char *text, FILE *out)
{
    if (!text)
        return;
    bool quoted = strpbrk(text, ",\";") != NULL;
    fputs(quoted ? "\"" : "", out);
    fputs(strspn(text + strspn(text, " "), "=+-@") ? "'" : "", out);
    escape(text, csv_special, out);
    fputs(quoted ? "\"" : "", out);
}

/* gnuplot passes "&#x" into an SVG as markup, and reads "\U+" as a character's number, whatever
 * the quoting; a word joiner, which is invisible, breaks both up. */
static bool gnuplot_special(uint32_t code, const char *rest, FILE *out)
{
    if (code == '"')
        fputs("\\0042", out);
    else if (code == '\\')
        fputs(*rest == 'U' ? "\\\\\u2060" : "\\\\", out);
    else if (code == '&' && *rest == '#')
        fputs("&\u2060", out);
    else
        return false;
    return true;
}

void escape_gnuplot(const char *text, FILE *out)
{
    fputc('"', out);
    escape(text, gnuplot_special, out);
    fputc('"', out);
}
