/* Topic files. TREC's SGML has <top>, and fields such as <num> and <title> that often are not
 * closed and start with a label. Its XML has <topic number="1"> and <query>. CLEF, FIRE, NTCIR,
 * INEX, Indri and CACM vary the names. The file is gone through twice: to see which fields it has,
 * and to read. */
#include "harness/collections/query_forms.h"

#include "base/bits.h"
#include "harness/support/input/encoding.h"
#include "harness/support/message.h"
#include "harness/support/wording.h"
#include "harness/text/html.h"
#include "harness/text/markup.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MAX_FILE_BYTES = 64 << 20, MAX_TAGS = 512, MAX_NAMES = 64 };

/* What a topic's own text, outside any field, is called. */
#define OWN_TEXT "text"

/* In the order in which they are taken for the query. Each may also be asked for by its label. */
static const struct {
    const char *name, *label;
} known_fields[] = {{"title", "topic"},      {"query", "query"},       {"content", "content"},
                    {"desc", "description"}, {"question", "question"}, {"smry", "summary"},
                    {OWN_TEXT, OWN_TEXT},    {"narr", "narrative"},    {"num", "number"},
                    {"dom", "domain"},       {"con", "concept(s)"},    {"fac", "factor(s)"},
                    {"def", "definition(s)"}};
enum { DEFAULT_FIELDS = 7 };

typedef struct topic_field {
    span name, text;
} topic_field;

typedef struct topics {
    query_reader *reader;
    span text, rest;
    const char *element; /* of a topic */
    /* The topic at hand: */
    markup_tag opening;
    markup_tag tags[MAX_TAGS];
    topic_field fields[2 * MAX_TAGS + 1];
    size_t field_count;
    /* Of all topics: */
    size_t count, name_count;
    struct {
        span name;
        size_t topics, last;
    } names[MAX_NAMES];
    inv_buffer plain, decoded;
} topics;

static const char *topic_element(span text)
{
    static const char *const elements[] = {"top", "topic", "inex_topic", "query", "doc"};
    for (markup_tag tag; markup_next_tag(&text, &tag);)
        for (size_t i = 0; i < INV_COUNT(elements) && !tag.closing; i++)
            if (span_is(tag.name, elements[i]))
                return elements[i];
    return NULL;
}

bool query_topics_detect(span start)
{
    return markup_detect(start, &(markup_tag){0}) || span_starts(start, "<top>") ||
           span_find(start, "\n<top>") < start.size || span_find(start, "\n<topic ") < start.size;
}

/* CLEF puts the language first, as in EN-title. */
static span without_language(span name)
{
    return name.size > 3 && name.at[2] == '-' ? span_from(name, 3) : name;
}

static size_t known_field(span name)
{
    size_t i = 0;
    name = without_language(name);
    while (i < INV_COUNT(known_fields) && !span_is(name, known_fields[i].name) &&
           !span_is(name, known_fields[i].label))
        i++;
    return i;
}

static bool is_same(span one, span other)
{
    return one.size == other.size && strncasecmp(one.at, other.at, one.size) == 0;
}

static bool is_field(span name, span wanted)
{
    return is_same(name, wanted) || is_same(without_language(name), wanted) ||
           (known_field(name) < INV_COUNT(known_fields) &&
            known_field(name) == known_field(wanted) &&
            without_language(wanted).size == wanted.size);
}

/* "Topic:" before a title, or "Narrative" on a line of its own. */
static span without_label(topic_field field)
{
    size_t known = known_field(field.name);
    span text = span_trim(field.text);
    if (known == INV_COUNT(known_fields) || !span_starts(text, known_fields[known].label))
        return text;
    span rest = span_from(text, strlen(known_fields[known].label));
    if (span_starts(span_trim(rest), ":"))
        return span_trim(span_from(span_trim(rest), 1));
    bool alone = span_starts(rest, "\n") || span_starts(rest, "\r") || span_starts(rest, " \n");
    return alone && known > 0 ? span_trim(rest) : text;
}

static span between(const char *start, const char *end)
{
    return (span){start, (size_t)(end - start)};
}

static const char *end_of(span text)
{
    return text.at + text.size;
}

static void add_field(topics *self, span name, span text)
{
    if (span_trim(text).size > 0)
        self->fields[self->field_count++] = (topic_field){name, text};
}

/* A field runs to its closing tag or, without one, to the next tag. */
static void find_fields(topics *self, size_t count, const char *end)
{
    const markup_tag *tags = self->tags;
    self->field_count = 0;
    add_field(self, span_of(OWN_TEXT),
              between(end_of(self->opening.whole), count ? tags[0].whole.at : end));
    for (size_t i = 0, inside = 0; i < count; i++) {
        const char *start = end_of(tags[i].whole);
        const char *next = i + 1 < count ? tags[i + 1].whole.at : end;
        if (tags[i].closing) {
            if (i >= inside)
                add_field(self, span_of(OWN_TEXT), between(start, next));
            continue;
        }
        size_t last = i + 1;
        while (last < count && !is_same(tags[last].name, tags[i].name))
            last++;
        bool closed = last < count && tags[last].closing;
        inside = closed ? INV_MAX(inside, last) : inside;
        add_field(self, tags[i].name, between(start, closed ? tags[last].whole.at : next));
    }
}

static void move_to(topics *self, const char *place)
{
    for (; self->rest.at < place; self->rest = span_from(self->rest, 1))
        self->reader->lines.number +=
            *self->rest.at == '\n' || (*self->rest.at == '\r' && !span_starts(self->rest, "\r\n"));
}

/* A topic that is not closed ends where the next starts. `rest` is left at its opening tag. */
static inv_status next_topic(topics *self, bool first, bool *found, inv_error *error)
{
    if (first) {
        self->rest = self->text;
        self->reader->lines.number = 1;
    }
    span rest = span_from(self->rest, !first);
    *found = markup_find_tag(&rest, self->element, &self->opening);
    if (!*found)
        return INV_OK;
    move_to(self, self->opening.whole.at);
    size_t count = 0;
    markup_tag tag;
    bool ends;
    while ((ends = markup_next_tag(&rest, &tag)) && !span_is(tag.name, self->element)) {
        if (count == MAX_TAGS)
            return TEXT_FAIL(&self->reader->lines, error,
                             "the topic has more than %d tags, which is the limit", MAX_TAGS);
        self->tags[count++] = tag;
    }
    const char *end = ends ? tag.whole.at : end_of(self->text);
    if (end - self->opening.whole.at > QUERY_MAX_LINE_BYTES)
        return TEXT_FAIL(&self->reader->lines, error,
                         "the topic is longer than %d bytes, which is the limit",
                         QUERY_MAX_LINE_BYTES);
    find_fields(self, count, end);
    return INV_OK;
}

static inv_status survey(topics *self, inv_error *error)
{
    for (bool found;; self->count++) {
        INV_TRY(next_topic(self, self->count == 0, &found, error));
        if (!found)
            return INV_OK;
        for (size_t i = 0; i < self->field_count; i++) {
            size_t at = 0;
            while (at < self->name_count && !is_same(self->names[at].name, self->fields[i].name))
                at++;
            if (at == MAX_NAMES)
                continue;
            self->name_count += at == self->name_count;
            self->names[at].name = self->fields[i].name;
            self->names[at].topics += self->names[at].last != self->count + 1;
            self->names[at].last = self->count + 1;
        }
    }
}

static size_t topics_with(const topics *self, span wanted)
{
    size_t count = 0;
    for (size_t i = 0; i < self->name_count; i++)
        count += is_field(self->names[i].name, wanted) ? self->names[i].topics : 0;
    return count;
}

static inv_status fail_without(const topics *self, span wanted, inv_error *error)
{
    char *names = NULL;
    for (size_t i = 0; i < self->name_count; i++)
        wording_append(&names, ", ", "%.*s", SPAN_SHOWN(self->names[i].name));
    inv_error_set(error,
                  "%s: no topic has the field \"%.*s\"; --field (\"field\" in a config) chooses "
                  "among those that they have: %s",
                  self->reader->lines.in->name, SPAN_SHOWN(wanted), names ? names : "none");
    free(names);
    return INV_ERROR_INPUT;
}

/* Gives names with QUERY_FIELD_JOINER between them. */
static inv_status choose_fields(const topics *self, span *chosen, inv_error *error)
{
    const char *asked = self->reader->spec->field;
    *chosen = span_of(asked ? asked : known_fields[0].name);
    for (size_t i = DEFAULT_FIELDS; !asked && i-- > 0;)
        if (2 * topics_with(self, span_of(known_fields[i].name)) >= self->count)
            *chosen = span_of(known_fields[i].name);
    for (span rest = *chosen; rest.size > 0;) {
        span name = span_trim(span_cut(&rest, QUERY_FIELD_JOINER));
        /* The XML of the Web track calls the title "query". */
        if (span_is(*chosen, "title") && topics_with(self, name) == 0 &&
            topics_with(self, span_of("query")) > 0)
            name = *chosen = span_of("query");
        if (topics_with(self, name) == 0)
            return fail_without(self, name, error);
    }
    return INV_OK;
}

static span find_id(const topics *self)
{
    static const char *const names[] = {"num",      "number",     "qid",  "id",
                                        "topic_id", "identifier", "docno"};
    for (size_t i = 0; i < INV_COUNT(names); i++) {
        span id = markup_attribute(&self->opening, names[i]);
        for (size_t j = 0; j < self->field_count && id.size == 0; j++)
            if (span_is(self->fields[j].name, names[i]))
                id = without_label(self->fields[j]);
        if (id.size > 0)
            return id;
    }
    return span_of("");
}

/* Drops inner tags and the marks of CDATA, and resolves entities. */
static inv_status add_text(topics *self, span text, inv_error *error)
{
    if (!memchr(text.at, '<', text.size) && !memchr(text.at, '&', text.size))
        return query_reader_extend(self->reader, text, error);
    self->plain.size = 0;
    while (text.size > 0) {
        markup_tag tag;
        bool bare = *text.at == '<' && !markup_tag_at(text, &tag) && !span_starts(text, "<!--");
        size_t mark = span_starts(text, "<![CDATA[") ? 9 : span_starts(text, "]]>") ? 3 : 0;
        span piece = mark ? span_of(" ") : bare ? span_of("&lt;") : (span){text.at, 1};
        INV_TRY(inv_buffer_append(&self->plain, piece.at, piece.size, error));
        text = span_from(text, mark ? mark : 1);
    }
    INV_TRY(html_to_text((span){self->plain.data, self->plain.size}, &self->decoded, &(bool){false},
                         error));
    return query_reader_extend(self->reader,
                               span_trim((span){self->decoded.data, self->decoded.size}), error);
}

static inv_status add_topics(topics *self, span chosen, inv_error *error)
{
    query_reader *reader = self->reader;
    uint64_t lacking = 0, first_lacking = 0;
    for (bool found, first = true;; first = false) {
        INV_TRY(next_topic(self, first, &found, error));
        if (!found)
            break;
        INV_TRY(query_reader_add(reader, find_id(self), span_of(""), error));
        size_t before = reader->file->text.size;
        for (span rest = chosen; rest.size > 0;) {
            span name = span_trim(span_cut(&rest, QUERY_FIELD_JOINER));
            for (size_t i = 0; i < self->field_count; i++)
                if (is_field(self->fields[i].name, name))
                    INV_TRY(add_text(self, without_label(self->fields[i]), error));
        }
        if (reader->file->text.size == before && lacking++ == 0)
            first_lacking = reader->lines.number;
    }
    if (lacking > 0 && !reader->spec->quiet)
        message("%s: topics without a \"%.*s\", which are dropped: %" PRIu64
                " (the first in line %" PRIu64 ")",
                reader->spec->path, SPAN_SHOWN(chosen), lacking, first_lacking);
    return INV_OK;
}

static inv_status load_text(topics *self, inv_error *error)
{
    text_lines *lines = &self->reader->lines;
    INV_TRY(stream_fill(lines->in, MAX_FILE_BYTES + 1, error));
    self->text = (span){lines->in->at, stream_buffered(lines->in)};
    if (self->text.size > MAX_FILE_BYTES)
        return INV_FAIL(error,
                        "%s: it is markup of more than %d bytes, which is the limit for topics",
                        lines->in->name, MAX_FILE_BYTES);
    char charset[CHARSET_BYTES] = "";
    span head = span_trim((span){self->text.at, INV_MIN(self->text.size, 256)});
    if (span_starts(head, "<?xml ")) {
        head = span_from(head, strlen("<?xml "));
        markup_tag declaration = {.attributes = span_cut(&head, '?')};
        span name = markup_attribute(&declaration, "encoding");
        snprintf(charset, sizeof charset, "%.*s", (int)name.size, name.at);
    }
    bool guessed = false;
    INV_TRY(encoding_repair_page(&self->text.at, &self->text.size, charset, &lines->scratch,
                                 &guessed, error));
    if (guessed)
        query_reader_explain(
            self->reader, false,
            "it is not UTF-8, so it is read as Windows-1252 (\"encoding\" names another)");
    return INV_OK;
}

static inv_status read_topics(topics *self, inv_error *error)
{
    INV_TRY(load_text(self, error));
    self->element = topic_element(self->text);
    markup_tag first;
    bool html = markup_detect(self->text, &first) && markup_is_html(&first);
    if (!self->element || html)
        return INV_FAIL(error,
                        "%s: it is %s, and has no <top>, <topic> or <query>; if each line is a "
                        "query, give \"--format lines\" (\"format\" in a config)",
                        self->reader->lines.in->name, html ? "an HTML page" : "XML or like markup");
    INV_TRY(survey(self, error));
    span chosen;
    INV_TRY(choose_fields(self, &chosen, error));
    query_reader_explain(self->reader, true, "the query is the field \"%.*s\" of each topic",
                         SPAN_SHOWN(chosen));
    return add_topics(self, chosen, error);
}

inv_status query_topics_read(query_reader *reader, inv_error *error)
{
    topics *self = allocate(1, sizeof *self);
    self->reader = reader;
    reader->bare = true;
    inv_status status = read_topics(self, error);
    inv_buffer_free(&self->plain);
    inv_buffer_free(&self->decoded);
    free(self);
    return status;
}
