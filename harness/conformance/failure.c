/* Shows just what the plugin was given: the values of a block, the lists of an index, or the bytes
 * after their damage. */
#include "harness/conformance/failure.h"

#include "base/bits.h"
#include "harness/support/memory.h"
#include "index/method/needs.h"

#include <stdio.h>
#include <stdlib.h>

enum { VALUES_A_LINE = 16 };

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_values(const uint32_t *values, size_t count, uint32_t bias)
{
    for (size_t i = 0; i < count; i++)
        printf("%s%u", i % VALUES_A_LINE ? " " : "\n    ", values[i] - bias);
    putchar('\n');
}

static void print_block(const probe *input, const inv_plugin *plugin)
{
    uint32_t bias =
        plugin->kind == INV_PLUGIN_CODEC ? inv_needs_bias((const inv_codec *)plugin) : 0;
    printf("%u %s%s%s, base %u", input->count,
           input->stream == INV_STREAM_DOCS ? "docID gap" : "frequency value", plural(input->count),
           bias ? " less 1" : "", input->base);
    print_values(input->gaps, input->count, bias);
}

static void print_bytes(const char *title, const uint8_t *bytes, size_t size)
{
    printf("  %s", title);
    for (size_t i = 0; i < INV_MIN(size, (size_t)PROBE_DAMAGE_SHOWN); i++)
        printf("%s%02x", i % VALUES_A_LINE ? " " : "\n    ", bytes[i]);
    puts(size > PROBE_DAMAGE_SHOWN ? " ..." : "");
}

static void print_damage(const failure *self, const inv_plugin *plugin)
{
    const struct probe_damage *damage = &self->stage.damage;
    char *title =
        format_text("smallest failing input: %zu damaged byte%s, followed by bytes of %02x",
                    damage->size, plural(damage->size), damage->following);
    print_bytes(title, damage->damaged, damage->size);
    free(title);
    print_bytes("before the damage:", damage->encoded, damage->size);
    printf("  which encode wrote for ");
    print_block(&self->input, plugin);
    puts("  A codec that makes no promise on damaged bytes says so with INV_CODEC_TRUSTS_BYTES.");
}

static void print_lists(const probe *input, const inv_plugin *plugin)
{
    probe_collection *made = allocate(1, sizeof *made);
    probe_collect(input, made);
    const inv_source *source = &made->source;
    printf("%u list%s, in %u document%s\n", source->terms, plural(source->terms), source->documents,
           plural(source->documents));
    bool has_empty = false;
    for (uint32_t term = 0; term < source->terms; term++) {
        const inv_list *list = &made->lists[term];
        has_empty |= list->length == 0;
        if (list->length == 0) {
            printf("  term %u: an empty list\n", term);
            continue;
        }
        printf("  term %u: %u docID%s", term, list->length, plural(list->length));
        print_values(list->docids, list->length, 0);
        printf("  with the frequenc%s", list->length == 1 ? "y" : "ies");
        print_values(list->freqs, list->length, 0);
    }
    if (has_empty && plugin->kind == INV_PLUGIN_ENGINE)
        puts("  An engine that cannot hold an empty list says so with no_empty_lists.");
    free(made);
}

void failure_print(const failure *self, const inv_plugin *plugin)
{
    const char *level = inv_isa_name(self->stage.isa);
    printf("FAILED\n  in %.90s, at level %s:\n  %s\n", self->stage.doing, level ? level : "?",
           self->cause.message);
    if (self->stage.damage.given) {
        print_damage(self, plugin);
        return;
    }
    /* Any two inputs would do. */
    if (self->stage.overlapping)
        return;
    printf("  smallest failing input: ");
    if (self->input.kind == PROBE_INDEX)
        print_lists(&self->input, plugin);
    else
        print_block(&self->input, plugin);
}
