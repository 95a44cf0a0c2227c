/* Query logs in each of their forms, and queries sampled from a collection. */
#include "tests/support/test.h"

#include "harness/collections/query_log.h"

#include <stdio.h>

enum { TERMS = 8 };

static const char lexicon[] = "10\n7\napple\ncaf\xC3\xA9\npie\nrun\ntea\nx\n";

/* Loads the text, and shows the log as "2 4|6 -UNKNOWN -SHORT", or gives the error. */
static const char *load(const char *text, query_log_spec spec)
{
    static char shown[4096];
    test_file("c.terms", lexicon, strlen(lexicon));
    spec.path = test_file("log", text, strlen(text));
    spec.tokenizer = "unicode";
    spec.quiet = true;
    query_log log;
    inv_error error;
    FILE *out = fmemopen(shown, sizeof shown, "w");
    if (query_log_load(&spec, test_path("c"), TERMS, &log, &error) != INV_OK)
        fputs(strstr(error.message, "/log") + 1, out);
    for (size_t i = 0; i < log.count; i++) {
        size_t length;
        const uint32_t *terms = query_log_at(&log, i, &length);
        for (size_t j = 0; j < length; j++)
            fprintf(out, "%s%u", j ? " " : i ? "|" : "", terms[j]);
    }
    if (log.dropped_unknown || log.dropped_short)
        fprintf(out, " -%zu -%zu", log.dropped_unknown, log.dropped_short);
    fclose(out);
    query_log_free(&log);
    return shown;
}

static void every_form_gives_the_same_queries(void **state)
{
    (void)state;
    static const char *const forms[] = {
        "2 4\n3 6\n",
        "2\t4\t2\r\n\r\n 3\t6 ",
        "q1:2 4\n7:3\t6\n",
        "2\xC2\xA0 4\n3\xC2\xA0 6\n",
        "qid\tquery\n1\tapple pie\nqid\tquery\n2\tcaf\xE9 tea\n",
        "apple pie\ncaf\xC3\xA9 tea\n",
        "apple\tpie\ncafe\xCC\x81\ttea\n",
        "\xEF\xBB\xBF\n\nApple, PIE pie!\r\nCAF\xC3\x89 tea",
        "apple pie\rcaf\xE9 tea\r",
        "1:apple pie\n2:caf\xE9 tea\n",
        "1:// apple pie\n2:caf\xE9:tea\n",
        "1\tapple pie\n2\tcaf\xE9\ttea\n",
        "PLAIN-1\tapple\tpie\nPLAIN-2\tcaf\xE9\ttea\n",
        "one\tapple pie\ntwo\tcaf\xE9 tea\n",
        "qid\tquery\n1\tapple pie\n2\tcaf\xE9 tea\n",
        "\"Query\"\tNotes\tQuery ID\napple pie\tx\t1\ncaf\xE9 tea\tx\t2\n",
        "qid\tterms\n1\t2 4\n2\t3 6\n",
        "{\"_id\": \"1\", \"text\": \"apple pie\"}\n{\"_id\": \"2\", \"text\": \"caf\\u00e9 tea\"}",
        "{\"question\": \"apple pie\"}\n{\"question\": \"caf\\u00e9 tea\"}",
        "1:1:apple pie\n2:4:caf\xE9 tea\n",
        "1:1:2 4\n2:4:3 6\n",
        "7\t2 4\n5\t3 6\n",
        "# 7 x\n1:apple pie\n2:caf\xE9 tea\n",
        "x:apple%20pie\nx:caf%C3%A9%20tea\n",
        "Topics\t\nqid\tquery\n1\tapple pie\n2\tcaf\xE9 tea\n",
        "1\tapple pie\t7\n2\tcaf\xE9 tea\t10\n",
        "1\t7\tx\tapple pie\thttp://x/\n2\t10\trun\tcaf\xE9 tea\thttp://x/\n",
        "apple pie\t['x']\ncaf\xE9 tea\t['run']\n",
        "apple pie,7\ncaf\xE9 tea,10\n",
        "AnonID\tQuery\tRank\n7\tapple pie\t7\n7\tcaf\xE9 tea\n",
        "1\t\"apple\npie\"\n2\tcaf\xE9 tea\n",
        "1,apple, pie\n2,caf\xE9 tea\n",
        ",query,lang\n0,\"apple,\r\n\"\"pie\"\"\",x\n1,caf\xE9 tea,x\n",
        "sep=;\nid;title;description\n1;apple pie;run x\n2;caf\xE9 tea;run x\n;;\n",
        "nr|Anfrage\n1|apple pie\n2|caf\xE9 tea\n",
        "query\napple pie\ncaf\xE9 tea\n",
        ("<top>\n<head> x\n<num> Number: 051\n<title> Topic: apple\n pie\n<desc> x\n</top>\n"
         "<top>\n<num> Number: 052\n<title>\ncaf\xE9 tea </title><narr> x\n</top>\n"),
        "x\n<top><num>1<desc> Description:\napple pie\n<top><num>2<desc> caf\xE9 tea",
        ("<?xml version=\"1.0\" encoding=\"CP850\"?><!DOCTYPE t [<!ELEMENT topic (query)>]><t>"
         "<!-- <topic><query>x</query></topic> --><topic number='1'><query>apple &amp; pie</query>"
         "<description>x</description></topic><topic><query>caf\x82 "
         "<b>tea</b></query></topic></t>"),
        ("<TOP><EN-title><![CDATA[apple < pie]]></EN-title></TOP>"
         "<TOP><EN-title>caf&#233; tea</EN-title></TOP>"),
        ("<queries><query><qid>7</qid><content>apple pie</content></query>"
         "<query><qid>10</qid><content>caf\xE9 tea</content></query></queries>"),
        "<DOC>\n<DOCNO> 7 </DOCNO>\napple pie\n</DOC>\n<DOC>\n<DOCNO>10</DOCNO>caf\xE9 tea</DOC>",
    };
    for (size_t i = 0; i < INV_COUNT(forms); i++) {
        const char *got = load(forms[i], (query_log_spec){0});
        REQUIRE(strcmp(got, "2 4|3 6") == 0, "%s gave %s", forms[i], got);
    }
}

static void the_spec_settles_what_is_ambiguous(void **state)
{
    (void)state;
    assert_string_equal(load("7\t1\n", (query_log_spec){0}), "7 1");
    assert_string_equal(load("7\t1\n", (query_log_spec){.query_ids = true}), "1");
    assert_string_equal(load("7\t10\n", (query_log_spec){.terms = QUERY_TERMS_WORDS}), "1 0");
    assert_string_equal(load("a pie\nb:tea\n", (query_log_spec){.query_ids = true}), "4|6");
    assert_string_equal(load("10:7 tea\npie\nx\n", (query_log_spec){0}), "0 1 6|4|7");
    assert_string_equal(load("caf\x82\n", (query_log_spec){.encoding = "CP850"}), "3");
    assert_string_equal(load("running\n", (query_log_spec){.stemmer = "porter2"}), "5");
}

static void a_field_chooses_the_query(void **state)
{
    (void)state;
    static const char *const forms[] = {
        "<top><num>7<title>tea<desc> Description: pie\n<narr>x</top>",
        "<topic><title>tea</title><description>pie</description></topic>",
        "id,title,desc\n7,tea,pie\n", "{\"title\": \"tea\", \"desc\": \"pie\"}"};
    for (size_t i = 0; i < INV_COUNT(forms); i++) {
        assert_string_equal(load(forms[i], (query_log_spec){0}), "6");
        assert_string_equal(load(forms[i], (query_log_spec){.field = "desc"}), "4");
        assert_string_equal(load(forms[i], (query_log_spec){.field = "title+desc"}), "6 4");
        const char *refusal = load(forms[i], (query_log_spec){.field = "nope"});
        REQUIRE(strstr(refusal, "\"nope\"") && strstr(refusal, "title"), "%s", refusal);
    }
    assert_string_equal(load("7\tapple pie\ttea\n", (query_log_spec){.field = "3"}), "6");
    assert_string_equal(load("<x>tea</x>\n7:pie\n", (query_log_spec){.whole_lines = true}),
                        "7 6|1 4");
}

static void drops_whole_queries_and_counts_them(void **state)
{
    (void)state;
    const char *text = "apple zebra\ntea\n?!\npie tea\npie pie\n";
    assert_string_equal(load(text, (query_log_spec){0}), "6|4 6|4 -1 -1");
    assert_string_equal(load("{\"text\": null}\n{\"text\": \"tea\"}", (query_log_spec){0}),
                        "6 -0 -1");
    assert_string_equal(load(text, (query_log_spec){.min_terms = 2}), "4 6 -1 -3");
}

static void a_sample_follows_its_seed(void **state)
{
    (void)state;
    const char *text = "0\n1\n2\n3\n4\n5\n6\n7\n";
    unsigned seen = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        char first[16];
        query_log_spec spec = {.sample = 3, .seed = seed};
        snprintf(first, sizeof first, "%.15s", load(text, spec));
        assert_string_equal(load(text, spec), first);
        assert_true(strlen(first) == 5 && first[0] < first[2] && first[2] < first[4]);
        seen |= 1U << (first[0] - '0') | 1U << (first[2] - '0') | 1U << (first[4] - '0');
    }
    assert_int_equal(seen, 255);
    assert_string_equal(load("1\n2\n", (query_log_spec){.sample = 3}), "1|2");
}

static void names_each_fault(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"1 2\n\n3 8\n", "log:3: term id 8 is past the lexicon, which has 8 terms"},
        {"99999999999999999999\n", "log:1: term id 99999999999999999999 is past"},
        {"1 2\n3 -4\n5\n", "log:2: \"-4\" is not a term id"},
        {"1:tea\npie\n3:x\n", "log:2: the line has no query id and colon"},
        {"{\"text\": \"tea\"}\n{\"_id\": 1}\n", "log:2: the query has no \"text\""},
        {"{\"text\": \"tea\"\n{\"text\": \"x\"}\n", "log:1: broken JSON"},
        {"1:1:tea\n2:pie\n3:1:x\n", "log:2: the line is not id:priority:words"},
        {"qid\tquery\n1\ttea\npie\n", "log:3: the line has no tab"},
        {"qid,query,n\n1,tea,5\n2,x,7\n3,tea, pie,6\n", "log:4: the row has too many fields"},
        {"<html><body>Not Found</body></html>", "log: it is an HTML page"},
        {"<?xml version='1.0'?>\n<a><b>tea</b></a>", "log: it is XML"},
        {"<top><num>1<url>x</top>", "log: no topic has the field \"title\""},
        {"PAR1\x15\4tea\n", "log: it is a Parquet file"},
        {".I 001\n.W\ntea\n", "log: it is in SMART's format"},
        {"qid,query\n", "log: the log holds no query"},
        {"---\n- tea\n", "log: it is a YAML file"},
        {"1,2\n3,4\n", "log:1: \"1,2\" is not a term id"},
        {"1.0 2e+00\n", "log:1: \"1.0\" is not a term id"},
        {"1 tea\n2 pie\n3 tea pie\n", "log: most lines start with a number"},
        {"\n \n", "log: the log holds no query"},
    };
    for (size_t i = 0; i < INV_COUNT(cases); i++) {
        const char *got = load(cases[i][0], (query_log_spec){0});
        REQUIRE(strstr(got, cases[i][1]) == got, "%s", got);
    }
    char words[8192] = "";
    for (int i = 0; i < INV_MAX_QUERY_TERMS; i++)
        sprintf(words + strlen(words), "w%d ", i);
    assert_string_equal(load(words, (query_log_spec){0}), " -1 -0");
    words[strlen(words)] = 'x';
    assert_string_equal(load(words, (query_log_spec){0}),
                        "log:1: the query has more than 1024 terms, which is the limit");
}

/* Document 0 has terms 0 to 3, and document 1 the rest. Term 4 is nine tenths of its words. */
static inv_status read_two_documents(void *self, uint32_t term, inv_list *list, inv_error *error)
{
    (void)self, (void)error;
    static const uint32_t values[] = {0, 1, 18};
    *list = (inv_list){&values[term >= 4], &values[term == 4 ? 2 : 1], 1};
    return INV_OK;
}

static void samples_words_of_one_document_by_occurrence(void **state)
{
    (void)state;
    inv_source source = {3, TERMS, true, NULL, read_two_documents};
    test_file("c.terms", lexicon, strlen(lexicon));
    query_log log;
    inv_error error;
    ASSERT_OK(query_log_sample(&source, test_path("c"), (query_log_spec){.sample = 4000, .seed = 1},
                               &log, &error));
    assert_int_equal(log.count, 4000);
    size_t second = 0;
    size_t frequent_first = 0;
    size_t pairs = 0;
    for (size_t i = 0; i < log.count; i++) {
        size_t length;
        const uint32_t *terms = query_log_at(&log, i, &length);
        assert_true(length >= 2 && terms[0] != terms[1]);
        for (size_t j = 0; j < length; j++)
            assert_true(terms[j] >= 2 && terms[j] < 7 && (terms[j] >= 4) == (terms[0] >= 4));
        second += terms[0] >= 4;
        frequent_first += terms[0] == 4;
        pairs += terms[0] >= 4 && length == 2;
    }
    assert_in_range(second, 1880, 2120);
    assert_in_range(1000 * frequent_first / (second + !second), 875, 925);
    assert_in_range(1000 * pairs / (second + !second), 330, 410); /* 168 of 455 */
    query_log_free(&log);

    for (uint32_t terms = 2; terms <= 3; terms++) {
        query_log_spec spec = {.sample = 50, .min_terms = terms, .max_terms = terms};
        ASSERT_OK(query_log_sample(&source, test_path("c"), spec, &log, &error));
        assert_int_equal(log.count, 50);
        for (size_t i = 0; i < log.count; i++)
            assert_int_equal(query_log_distinct(&log, i), terms);
        query_log_free(&log);
    }
    ASSERT_FAILS(query_log_sample(&source, NULL, (query_log_spec){.sample = 5, .min_terms = 9},
                                  &log, &error),
                 "2 to 8 terms");

    source.terms = 1;
    ASSERT_FAILS(query_log_sample(&source, NULL, (query_log_spec){.sample = 5}, &log, &error),
                 "cannot sample");
    query_log_free(&log);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_queries),
        cmocka_unit_test(the_spec_settles_what_is_ambiguous),
        cmocka_unit_test(a_field_chooses_the_query),
        cmocka_unit_test(drops_whole_queries_and_counts_them),
        cmocka_unit_test(a_sample_follows_its_seed),
        cmocka_unit_test(names_each_fault),
        cmocka_unit_test(samples_words_of_one_document_by_occurrence)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
