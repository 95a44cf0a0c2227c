/* PISA's plain text: a document on each line, as a name, blanks and the text. */
#include "harness/import/formats.h"

#include "harness/support/memory.h"

#include <ctype.h>

enum { MANY_LINES = 20, MOST_LINES = 200 };

static span take_name(span *line)
{
    *line = span_trim(*line);
    span name = span_next_field(&(span){line->at, line->size});
    name.size = span_find(name, NO_BREAK_SPACE);
    *line = span_from(*line, name.size);
    return name;
}

/* Unlike the start of a sentence, of a row, of "7:words" or of markup. */
static bool is_like_name(span name)
{
    static const char *const openers[] = {"the", "this", "that", "it",  "in",  "and", "of",
                                          "to",  "is",   "we",   "he",  "she", "but", "for",
                                          "an",  "on",   "you",  "was", "they"};
    for (size_t i = 0; i < INV_COUNT(openers); i++)
        if (span_is(name, openers[i]))
            return false;
    span rest = name;
    span first = span_cut(&rest, ':');
    bool url = span_starts(rest, "//");
    return name.size > 0 &&
           (isalnum((unsigned char)*name.at) || *name.at & 0x80 ||
            (*name.at == '/' && name.size > 1 && isalnum((unsigned char)name.at[1])) ||
            span_starts(name, "./") || span_starts(name, "<http")) &&
           !strchr(",;:.?!", name.at[name.size - 1]) &&
           (url ||
            (!memchr(name.at, ',', name.size) && !memchr(name.at, ';', name.size) &&
             !(rest.size > 0 && isdigit((unsigned char)*first.at) && !span_has_digit(rest))));
}

/* Unlike a word. */
static bool is_like_code(span name)
{
    return span_has_digit(name) || memchr(name.at, '_', name.size) ||
           memchr(name.at, '/', name.size) || (name.size == 1 && islower((unsigned char)*name.at));
}

static bool is_sentence(span first, span rest)
{
    rest = span_trim(rest);
    return isupper((unsigned char)*first.at) && !span_has_digit(first) && rest.size > 0 &&
           islower((unsigned char)*rest.at) && strchr(".?!,", rest.at[rest.size - 1]);
}

evidence plaintext_evidence(span sample)
{
    span names[MOST_LINES];
    size_t lines = 0, named = 0, coded = 0, repeats = 0, with_text = 0;
    char ending = memchr(sample.at, '\n', sample.size) ? '\n' : '\r';
    while (sample.size > 0 && lines < MOST_LINES) {
        span line = span_cut(&sample, ending);
        span name = names[lines] = take_name(&line);
        if (name.size == 0)
            continue;
        size_t same = 0;
        while (span_compare(names[same], name) != 0)
            same++;
        repeats += same < lines++;
        named += is_like_name(name) && !is_sentence(name, line);
        coded += is_like_name(name) && is_like_code(name);
        with_text += line.size > 0;
    }
    if (2 * with_text <= lines)
        return EVIDENCE_NONE;
    if ((lines > 1 && 10 * coded >= 9 * lines && 10 * repeats <= lines) ||
        (lines >= MANY_LINES && named == lines && repeats == 0))
        return EVIDENCE_FAIR;
    /* Prose repeats some of its first words; a label may be the same on every line, and one
     * line shows next to nothing. */
    bool distinct = lines > 1 ? 20 * repeats <= lines || repeats + 1 == lines : names[0].size == 1;
    return 2 * coded > lines || (distinct && 5 * named >= 4 * lines) ? EVIDENCE_FAINT
                                                                     : EVIDENCE_NONE;
}

static inv_status add_lines(corpus *into, text_lines *lines, inv_error *error)
{
    bool first = true;
    for (span line;;) {
        INV_TRY(text_next_line(lines, &line, error));
        if (!line.at)
            return INV_OK;
        if (span_trim(line).size == 0)
            continue;
        span name = take_name(&line);
        if (first && format_is_detected(into->options))
            corpus_explain(
                into,
                format_text("read as plaintext: a document a line, whose first word is its "
                            "name and is not indexed (--format chooses otherwise)"),
                format_example(name, span_trim(line)));
        first = false;
        INV_TRY(corpus_add_text(into, line, error));
        INV_TRY(corpus_end_document(into, (document_label){.name = name}, error));
    }
}

inv_status read_plaintext(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    text_lines lines;
    corpus_begin_lines(into, &lines, in);
    return corpus_end_lines(into, &lines, add_lines(into, &lines, error));
}
