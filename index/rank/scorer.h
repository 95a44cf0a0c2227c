/* A posting's score is its term's **weight** times its **impact**: f / (f + k1 (1 - b + b len /
 * avg)) for BM25, or else its frequency f.
 *
 * Algorithms add scores in different orders, and must agree to the last bit. So each score is first
 * rounded to a multiple of a power of two, the query's **quantum**, which is just large enough for
 * every sum to be exact in a double. Bounds are rounded in the same way, and so stay bounds. */
#ifndef INV_INDEX_RANK_SCORER_H
#define INV_INDEX_RANK_SCORER_H

#include "base/bits.h"

#include <invbench/invbench.h>

typedef struct inv_formula {
    inv_scorer scorer;
    uint32_t documents;
    double k1;
    double fixed, per_token; /* the divisor is f + fixed + per_token * len */
    uint32_t *lengths;       /* as the scorer sees them; NULL for impacts */
} inv_formula;

inv_status inv_formula_init(inv_formula *formula, const inv_scoring *scoring, uint32_t documents,
                            inv_error *error);
void inv_formula_free(inv_formula *formula);
/* Of a term that occurs that often in the query. */
double inv_formula_weight(const inv_formula *formula, uint32_t list_length, size_t repeats);

INV_INLINE double inv_bm25_impact(const inv_formula *formula, double freq, double length)
{
    return freq / (freq + (formula->fixed + formula->per_token * length));
}

INV_INLINE double inv_impact(const inv_formula *formula, uint32_t docid, uint32_t freq)
{
    return formula->lengths ? inv_bm25_impact(formula, freq, formula->lengths[docid]) : freq;
}

/* No impact is above it. */
INV_INLINE double inv_impact_limit(const inv_formula *formula)
{
    return formula->lengths ? 1 : UINT32_MAX;
}

/* `rounder` is 2^52 quanta. */
INV_INLINE double inv_quantize(double score, double rounder)
{
    return score + rounder - rounder;
}

#endif
