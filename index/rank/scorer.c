/* The three scorers. */
#include "index/rank/scorer.h"

#include "base/error.h"
#include "base/logarithm.h"

#include <stdlib.h>

/* Lucene stores a length in one byte. */
static uint32_t lucene_length(uint32_t length)
{
    enum { EXACT = 24, KEPT_BITS = 4 };
    if (length < EXACT)
        return length;
    unsigned dropped = INV_MAX(inv_bit_length(length - EXACT), KEPT_BITS) - KEPT_BITS;
    return EXACT + ((length - EXACT) >> dropped << dropped);
}

inv_status inv_formula_init(inv_formula *formula, const inv_scoring *scoring, uint32_t documents,
                            inv_error *error)
{
    *formula = (inv_formula){scoring->scorer, documents, .k1 = scoring->k1};
    if ((unsigned)scoring->scorer > INV_SCORER_IMPACT)
        return INV_FAIL(error, "there is no scorer number %d", (int)scoring->scorer);
    if (scoring->scorer == INV_SCORER_IMPACT)
        return INV_OK;
    if (!(scoring->k1 >= 0 && scoring->k1 <= 100 && scoring->b >= 0 && scoring->b <= 1))
        return INV_FAIL(error, "k1 must be from 0 to 100, and b from 0 to 1");
    if (!scoring->lengths)
        return INV_FAIL(error, "BM25 needs the lengths of the documents");
    formula->lengths = calloc((size_t)documents + 1, sizeof *formula->lengths);
    if (!formula->lengths)
        return INV_FAIL_MEMORY(error);
    uint64_t tokens = 0;
    for (size_t i = 0; i < documents; i++) {
        uint32_t length = scoring->lengths[i];
        tokens += length;
        formula->lengths[i] = scoring->scorer == INV_SCORER_LUCENE ? lucene_length(length) : length;
    }
    if (tokens == 0)
        return INV_FAIL(error, "BM25 needs the lengths of the documents, and they are all 0");
    formula->fixed = scoring->k1 * (1 - scoring->b);
    formula->per_token = scoring->k1 * scoring->b * documents / (double)tokens;
    return INV_OK;
}

void inv_formula_free(inv_formula *formula)
{
    free(formula->lengths);
}

double inv_formula_weight(const inv_formula *formula, uint32_t list_length, size_t repeats)
{
    double odds = ((double)formula->documents - list_length + 0.5) / (list_length + 0.5);
    if (formula->scorer == INV_SCORER_PISA)
        return fmax(1e-6, inv_log2(odds) * M_LN2) * (1 + formula->k1);
    /* inv_log2 is not exact enough to be sure of the sign of a logarithm near 0. */
    double weight = formula->scorer == INV_SCORER_LUCENE ? fmax(0, inv_log2(1 + odds) * M_LN2) : 1;
    return weight * (double)repeats;
}
