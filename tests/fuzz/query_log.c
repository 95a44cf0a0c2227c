/* Loads any bytes as a query log, under each setting. Every query must be fit to run. */
#include "tests/fuzz/support/fuzz.h"

#include "harness/collections/query_log.h"

#include <string.h>

enum { TERMS = 4 };

static void check_log(const query_log *log)
{
    for (size_t i = 0; i < log->count; i++) {
        size_t length;
        const uint32_t *terms = query_log_at(log, i, &length);
        unsigned seen = 0;
        for (size_t j = 0; j < length; j++) {
            fuzz_require(terms[j] < TERMS && !(seen >> terms[j] & 1), "a wrong or repeated term");
            seen |= 1U << terms[j];
        }
        fuzz_require(length > 0, "an empty query");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char lexicon[] = "1\na\nb\n\xC3\xA9\n";
    test_file("c.terms", lexicon, strlen(lexicon));
    query_log_spec spec = {
        .path = test_file("log", data, size), .tokenizer = "unicode", .quiet = true};
    const char *base = test_path("c");
    for (unsigned setting = 0; setting < 8; setting++) {
        spec.terms = (query_terms)(setting / 2 % 3);
        spec.field = setting == 6 ? "a+2" : NULL;
        spec.whole_lines = setting == 7;
        spec.query_ids = setting % 2;
        query_log log;
        inv_error error;
        if (query_log_load(&spec, base, TERMS, &log, &error) == INV_OK)
            check_log(&log);
        else
            fuzz_require(strstr(error.message, spec.path) != NULL, error.message);
        query_log_free(&log);
    }
    return 0;
}
