/* invbench list: the methods, plugins and options that a config may name. */
#include "harness/cli/commands.h"
#include "harness/cli/options.h"
#include "harness/experiments/experiments.h"

enum { NAME_WIDTH = 16 };

static void print_options(const inv_option *option, const char *indent)
{
    for (; option && option->name; option++)
        printf("%s%s = %.10g: %s\n", indent, option->name, option->initial, option->help);
}

static void print_methods(void)
{
    const inv_method *preset;
    for (size_t i = 0; (preset = inv_preset_at(i)); i++) {
        printf("  %-*s", NAME_WIDTH, preset->name);
        for (size_t k = 0; k < INV_MAX_CODECS && preset->codecs[k]; k++)
            printf("%s%s", k ? " + " : "", preset->codecs[k]);
        printf(", %s%s%s", preset->partitioner, preset->tail ? ", tail " : "",
               preset->tail ? preset->tail : "");
        for (size_t k = 0; k < preset->setting_count; k++)
            printf(", %s = %.10g", preset->settings[k].name, preset->settings[k].value);
        if (preset == inv_preset_find("masked-vbyte"))
            printf("; also masked-vbyte");
        putchar('\n');
    }
    printf("\nOptions of every method:\n");
    print_options(inv_method_options(), "  ");
}

static void print_plugins(const inv_registry *registry, inv_plugin_kind kind)
{
    const inv_plugin *plugin;
    for (size_t i = 0; (plugin = inv_registry_at(registry, i)); i++) {
        if (plugin->kind != kind)
            continue;
        bool point_wise = kind == INV_PLUGIN_CODEC && ((const inv_codec *)plugin)->gap_costs;
        printf("  %-*s %s%s\n", NAME_WIDTH - 1, plugin->name, plugin->summary,
               point_wise ? " (point-wise)" : "");
        print_options(plugin->options, "                    ");
    }
}

static int run(const cli_call *call)
{
    inv_error error;
    cli_setup setup = {0};
    inv_status status = cli_setup_registry(&setup, call, &error);
    if (status == INV_OK) {
        printf("Methods:\n");
        print_methods();
        printf("\nCodecs:\n");
        print_plugins(setup.registry, INV_PLUGIN_CODEC);
        printf("\nPartitioners:\n");
        print_plugins(setup.registry, INV_PLUGIN_PARTITIONER);
        printf("\nEngines:\n");
        print_plugins(setup.registry, INV_PLUGIN_ENGINE);
        printf("\nExperiments:\n ");
        for (experiment_list kind = experiments; *kind; kind++)
            printf(" %s", (*kind)->name);
        printf("\n\n");
        for (experiment_list kind = experiments; *kind; kind++)
            printf("  %-*s%s%s\n", NAME_WIDTH, (*kind)->name, (*kind)->help,
                   (*kind)->by_default ? " (by default)" : "");
    }
    cli_setup_free(&setup);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {CLI_PLUGIN_FLAG, {0}};

const cli_command cli_list = {
    .name = "list",
    .operands = "",
    .summary = "List the methods, codecs, partitioners, engines and their options",
    .example = "invbench list --plugin ./libmycodec.so",
    .flags = flags,
    .run = run,
};
