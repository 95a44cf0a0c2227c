/* Reads the scorer, and makes a variant of each k and algorithm. */
#include "harness/config/ranking.h"

#include "base/bits.h"

static inv_status add_variants(const fields *in, const cJSON *item, ranking_config *ranking)
{
    uint32_t k = 10;
    INV_TRY(field_count(in, item, 1, RANKING_MOST_K, &k));
    for (size_t i = 0; i < ranking->variant_count; i++)
        if (ranking->variants[i].k == k)
            return FIELD_FAIL(in, item, "this k is listed twice");
    for (inv_ranking algorithm = 0; ranking_names[algorithm]; algorithm++)
        if (ranking->scoring.rankings >> algorithm & 1)
            *APPEND(in->memory, ranking->variants, ranking->variant_count) = (variant){
                arena_keep(in->memory, format_text("%s-k%u", ranking_names[algorithm], k)),
                .ranking = algorithm, .k = k};
    ranking->most_k = INV_MAX(ranking->most_k, k);
    return INV_OK;
}

const char *const config_ranking_keys[] = {"scorer", "k", "algorithms", "k1", "b", NULL};

inv_status config_read_ranking(const fields *in, const cJSON *item, ranking_config *ranking)
{
    *ranking = (ranking_config){.scoring = RANKING_DEFAULTS};
    inv_scoring *scoring = &ranking->scoring;
    if (item)
        INV_TRY(field_object(in, item, config_ranking_keys));
    size_t scorer = scoring->scorer;
    INV_TRY(field_choice(in, json_member(item, "scorer"), scorer_names, &scorer));
    scoring->scorer = (inv_scorer)scorer;
    INV_TRY(field_number(in, json_member(item, "k1"), 0, 100, &scoring->k1));
    INV_TRY(field_number(in, json_member(item, "b"), 0, 1, &scoring->b));
    scoring->rankings = (2U << INV_RANK_BLOCK) - 1;
    INV_TRY(field_choices(in, json_member(item, "algorithms"), ranking_names, &scoring->rankings));
    const cJSON *ks = json_member(item, "k");
    if (!cJSON_IsArray(ks))
        return add_variants(in, ks, ranking);
    INV_TRY(field_array(in, ks, 1));
    if (cJSON_GetArraySize(ks) > RANKING_MOST_KS)
        return FIELD_FAIL(in, ks, "a run has at most %d values of k", RANKING_MOST_KS);
    for (const cJSON *k = ks->child; k; k = k->next)
        INV_TRY(add_variants(in, k, ranking));
    return INV_OK;
}
