/* Checks that a method makes sense, and says why if it does not. */
#include "index/method/recipe.h"

#include "base/error.h"
#include "index/method/options.h"
#include "partitioners/costs.h"

enum { FIXED_COST, SKIP_INTERVAL, TAIL_BELOW, USUAL_SKIP_INTERVAL = 128, LONGEST_NAME = 255 };

static const inv_option method_options[] = {
    [FIXED_COST] = {"fixed_cost", "F, the bits that the cost model charges a partition", 64, 1,
                    1 << 20, true},
    [SKIP_INTERVAL] = {"skip_interval",
                       "values between skip entries; 0: the uniform block size, or else 128", 0, 0,
                       INV_MAX_BLOCK, true},
    [TAIL_BELOW] = {"tail_below", "a last block shorter than this is the tail; 0: any short one", 0,
                    0, INV_MAX_BLOCK, true},
    {0},
};

const inv_option *inv_method_options(void)
{
    return method_options;
}

uint32_t inv_block_limit(const inv_codec *codec, uint32_t skip_interval)
{
    uint32_t limit = codec->max_block ? codec->max_block : UINT32_MAX;
    return codec->seek ? limit : INV_MIN(limit, skip_interval);
}

static bool has_setting(const inv_recipe *recipe, const char *name)
{
    for (size_t i = 0; i < recipe->setting_count; i++)
        if (strcmp(recipe->settings[i].name, name) == 0)
            return true;
    return false;
}

static inv_status take_options(inv_recipe *recipe, const inv_option *options, double *values,
                               inv_error *error)
{
    const inv_method *method = recipe->method;
    INV_TRY(inv_options_resolve(options, method->settings, method->setting_count, values, error));
    for (size_t i = 0; options && options[i].name; i++) {
        for (size_t k = 0; k < recipe->setting_count; k++)
            if (!strcmp(recipe->settings[k].name, options[i].name) &&
                recipe->settings[k].value != values[i])
                return INV_FAIL(error,
                                "two of its plugins have the option \"%s\" with different "
                                "defaults; set it",
                                options[i].name);
        if (!has_setting(recipe, options[i].name))
            recipe->settings[recipe->setting_count++] = (inv_setting){options[i].name, values[i]};
    }
    return INV_OK;
}

static inv_status take_codec(inv_recipe *recipe, const inv_registry *registry, const char *name,
                             const inv_codec **codec, inv_error *error)
{
    const inv_plugin *plugin = NULL;
    INV_TRY(inv_registry_require(registry, INV_PLUGIN_CODEC, name, &plugin, error));
    *codec = (const inv_codec *)plugin;
    double values[INV_MAX_OPTIONS];
    return take_options(recipe, plugin->options, values, error);
}

static inv_status check_costs(const inv_partitioner *partitioner, const inv_codec *codec,
                              uint32_t codec_count, inv_error *error)
{
    const char *name = partitioner->plugin.name;
    if (partitioner->needs == INV_NEEDS_GAP_COSTS && !codec->gap_costs)
        return INV_FAIL(error,
                        "partitioner \"%s\" needs point-wise codecs, and \"%s\" is not one: its "
                        "cost for a gap depends on the other gaps%s",
                        name, codec->plugin.name, codec->range_cost ? "; use \"eps-dp\"" : "");
    if (!inv_has_cost(codec) && partitioner->needs != INV_NEEDS_NO_COSTS &&
        (partitioner->needs == INV_NEEDS_COSTS || codec_count > 1))
        return INV_FAIL(error,
                        "partitioner \"%s\" compares the codecs' costs, and \"%s\" declares none; "
                        "use it alone, with \"uniform\" or \"single\"",
                        name, codec->plugin.name);
    return INV_OK;
}

/* `codecs` gets the tail last. */
static inv_status take_codecs(inv_recipe *recipe, const inv_registry *registry,
                              const inv_codec **codecs, inv_error *error)
{
    const inv_method *method = recipe->method;
    uint32_t count = 0;
    bool only_runs = true;
    for (; count < INV_MAX_CODECS && method->codecs[count]; count++) {
        INV_TRY(take_codec(recipe, registry, method->codecs[count], &codecs[count], error));
        only_runs &= (codecs[count]->flags & INV_CODEC_RUN) != 0;
        for (size_t i = 0; i < count; i++)
            if (codecs[i] == codecs[count])
                return INV_FAIL(error, "codec \"%s\" is listed twice", method->codecs[i]);
    }
    if (only_runs)
        return INV_FAIL(error, "it needs a codec that can hold any gap");
    for (size_t i = 0; i < count; i++)
        INV_TRY(check_costs(recipe->partitioner, codecs[i], count, error));
    uint32_t needed = recipe->partitioner->codec_count;
    if (needed != 0 && needed != count)
        return INV_FAIL(error, "partitioner \"%s\" takes exactly %u codecs, not %u%s",
                        method->partitioner, needed, count,
                        count > needed ? "; \"viterbi\" takes any number" : "");
    recipe->shape.codec_count = count;
    if (!method->tail)
        return INV_OK;
    INV_TRY(take_codec(recipe, registry, method->tail, &codecs[count], error));
    if (codecs[count]->flags & INV_CODEC_RUN)
        return INV_FAIL(error, "its tail needs a codec that can hold any gap");
    return INV_OK;
}

static inv_status check_tuned(const inv_method *method, const inv_codec *const *codecs,
                              inv_error *error)
{
    if (method->tail)
        return INV_FAIL(error,
                        "partitioner \"tuned\" chooses the codec of every block, so it takes no "
                        "tail; add \"%s\" to its codecs",
                        method->tail);
    for (size_t i = 0; codecs[i]; i++)
        if (codecs[i]->train_begin)
            return INV_FAIL(error,
                            "partitioner \"tuned\" costs a codec by encoding, and \"%s\" cannot "
                            "encode before it is trained on the blocks that it will get",
                            method->codecs[i]);
    return INV_OK;
}

/* Only a list's or a partition's last block should need padding. */
static inv_status check_whole_blocks(const inv_codec *codec, uint32_t length, uint32_t interval,
                                     inv_error *error)
{
    uint32_t multiple = codec->block_multiple;
    uint32_t limit = inv_block_limit(codec, interval);
    if (multiple <= 1 || (length % multiple == 0 && limit % multiple == 0))
        return INV_OK;
    return INV_FAIL(error,
                    "codec \"%s\" takes only multiples of %u values, so every block of %u would be "
                    "padded; set %s to such a multiple",
                    codec->plugin.name, multiple, length % multiple ? length : limit,
                    length % multiple ? "block_size" : "skip_interval");
}

static inv_status choose_shape(inv_recipe *recipe, const inv_codec *const *codecs,
                               const double *values, inv_error *error)
{
    const inv_partitioner *partitioner = recipe->partitioner;
    inv_shape *shape = &recipe->shape;
    uint32_t length =
        partitioner->fixed_length ? partitioner->fixed_length(recipe->partitioner_options) : 0;
    shape->skip_interval = values[SKIP_INTERVAL] > 0 ? (uint32_t)values[SKIP_INTERVAL]
                           : length > 0              ? INV_MIN(length, INV_MAX_BLOCK)
                                                     : USUAL_SKIP_INTERVAL;
    uint32_t shortest = shape->skip_interval;
    for (size_t i = 0; i < shape->codec_count && codecs[i]; i++) {
        INV_TRY(check_whole_blocks(codecs[i], length, shape->skip_interval, error));
        shortest = INV_MIN(shortest, inv_block_limit(codecs[i], shape->skip_interval));
    }
    shape->block_length = length <= shortest ? length : 0;

    const inv_codec *tail = codecs[shape->codec_count];
    if (tail) {
        uint32_t full = shape->block_length ? shape->block_length : shortest;
        shape->tail_below = values[TAIL_BELOW] > 0 ? (uint32_t)values[TAIL_BELOW] : full;
        uint32_t most = inv_block_limit(tail, shape->skip_interval);
        if (shape->tail_below - 1 > most)
            return INV_FAIL(error,
                            "a tail may have %u values, but a block of \"%s\" only %u; "
                            "lower tail_below",
                            shape->tail_below - 1, tail->plugin.name, most);
    }
    recipe->settings[SKIP_INTERVAL].value = shape->skip_interval;
    recipe->settings[TAIL_BELOW].value = shape->tail_below;
    return INV_OK;
}

static inv_status make(inv_recipe *recipe, const inv_registry *registry, inv_error *error)
{
    const inv_method *method = recipe->method;
    if (!method->partitioner || !method->codecs[0])
        return INV_FAIL(error, "it needs a partitioner and at least one codec");
    double values[INV_COUNT(method_options)] = {0};
    INV_TRY(take_options(recipe, method_options, values, error));
    recipe->fixed_cost = (uint32_t)values[FIXED_COST];

    const inv_plugin *plugin = NULL;
    INV_TRY(inv_registry_require(registry, INV_PLUGIN_PARTITIONER, method->partitioner, &plugin,
                                 error));
    recipe->partitioner = (const inv_partitioner *)plugin;
    INV_TRY(take_options(recipe, plugin->options, recipe->partitioner_options, error));

    const inv_codec *codecs[INV_MAX_CODECS + 1] = {0};
    INV_TRY(take_codecs(recipe, registry, codecs, error));
    if (strcmp(plugin->name, "tuned") == 0)
        INV_TRY(check_tuned(method, codecs, error));
    INV_TRY(inv_settings_check_known(method->settings, method->setting_count, recipe->settings,
                                     recipe->setting_count, error));
    return choose_shape(recipe, codecs, values, error);
}

inv_status inv_recipe_make(inv_recipe *recipe, const inv_registry *registry,
                           const inv_method *method, inv_error *error)
{
    if (!method || !method->name || strlen(method->name) > LONGEST_NAME)
        return INV_FAIL(error, "a method needs a name of at most %d bytes", LONGEST_NAME);
    *recipe = (inv_recipe){.method = method};
    inv_status status = make(recipe, registry, error);
    if (status != INV_OK)
        inv_error_prefix(error, "method \"%s\"", method->name);
    return status;
}

inv_status inv_method_check(const inv_registry *registry, const inv_method *method,
                            inv_setting *settings, size_t *count, inv_error *error)
{
    inv_recipe recipe;
    INV_TRY(inv_recipe_make(&recipe, registry, method, error));
    if (settings) {
        memcpy(settings, recipe.settings, recipe.setting_count * sizeof *settings);
        *count = recipe.setting_count;
    }
    return INV_OK;
}
