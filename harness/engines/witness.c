/* A faulty plugin may have written over the trace, so nothing in it is taken on trust. */
#include "harness/engines/witness.h"

#include "base/bits.h"
#include "harness/support/wording.h"
#include "index/method/registry.h"

#include <inttypes.h>
#include <sys/mman.h>

enum { MOST_TERMS_SHOWN = 8 };

#define HOOK_NAME(constant, name) #name,
static const char *const hook_names[] = {INV_HOOKS(HOOK_NAME)};

inv_status witness_create(inv_trace **trace, inv_error *error)
{
    void *shared =
        mmap(NULL, sizeof **trace, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    *trace = shared == MAP_FAILED ? NULL : shared;
    return *trace ? INV_OK : INV_FAIL_MEMORY(error);
}

void witness_destroy(inv_trace *trace)
{
    if (trace)
        munmap((void *)trace, sizeof *trace);
}

static const inv_plugin *plugin_of(inv_call call, const inv_registry *registry)
{
    const inv_plugin *plugin;
    for (size_t i = 0; (plugin = inv_registry_at(registry, i)); i++)
        if (plugin->name == call.plugin && plugin->kind == call.kind)
            return inv_registry_file(registry, plugin) ? plugin : NULL;
    return NULL;
}

const inv_plugin *witness_suspect(inv_trace *trace, const inv_registry *registry)
{
    return plugin_of(trace->call, registry);
}

static void append_query(char **text, const query_log *log, size_t number)
{
    size_t count = 0;
    const uint32_t *terms = query_log_at(log, number, &count);
    wording_append(text, ", ", "at query %zu, of term%s", number + 1, count == 1 ? "" : "s");
    for (size_t i = 0; i < INV_MIN(count, (size_t)MOST_TERMS_SHOWN); i++)
        wording_append(text, " ", "%u", terms[i]);
    if (count > MOST_TERMS_SHOWN)
        wording_append(text, " ", "and %zu more", count - MOST_TERMS_SHOWN);
}

char *witness_account(inv_trace *trace, const inv_registry *registry, const query_log *log)
{
    struct inv_trace seen = *trace;
    const inv_plugin *plugin = plugin_of(seen.call, registry);
    char *text = NULL;
    if (plugin && (size_t)seen.call.hook < INV_COUNT(hook_names))
        wording_append(&text, "", "%s of %s \"%s\"", hook_names[seen.call.hook],
                       inv_plugin_kind_name(plugin->kind), plugin->name);
    else if (seen.term || seen.query)
        wording_append(&text, "", "invbench's own code");
    if (log && seen.query - 1 < log->count)
        append_query(&text, log, seen.query - 1);
    else if (seen.term)
        wording_append(&text, ", ", "at term %" PRIu64, seen.term - 1);
    if (plugin && seen.call.count) {
        static const char *const nouns[2][2] = {{"docIDs", "docID"}, {"frequencies", "frequency"}};
        wording_append(&text, ", ", "on %u %s", seen.call.count,
                       nouns[seen.call.stream != INV_STREAM_DOCS][seen.call.count == 1]);
    }
    return text;
}
