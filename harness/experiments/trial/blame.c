/* Timed work leaves no trace, so there the place is only the experiment. */
#include "harness/experiments/trial/blame.h"

#include "harness/config/parts.h"
#include "harness/engines/witness.h"
#include "harness/support/paths.h"
#include "index/method/registry.h"

#include <stdlib.h>

char *blame_place(const contender *who, const task *asked)
{
    const step *at = asked->at;
    char *account = witness_account(who->trace, who->method->registry, at ? at->queries : NULL);
    char *text = NULL;
    if (account)
        wording_append(&text, "", "in %s", account);
    free(account);
    wording_append(&text, ", ", "while %s", asked->doing);
    if (at)
        wording_append(&text, " ", "\"%s\"", at->kind->name);
    if (at && at->log)
        wording_append(&text, " ", "in %s mode on log \"%s\"", asked->how->name, at->log->name);
    return text;
}

void blame_plugin(contender *who)
{
    const inv_registry *registry = who->method->registry;
    const inv_plugin *suspect = witness_suspect(who->trace, registry);
    const inv_plugin *plugin;
    for (size_t i = 0; !suspect && (plugin = inv_registry_at(registry, i)); i++)
        if (inv_registry_file(registry, plugin) && method_uses(who->method, plugin))
            suspect = plugin;
    if (!suspect)
        return;
    char *file = path_for_shell(inv_registry_file(registry, suspect));
    inv_error_append(&who->error,
                     "; to find a small input that fails, run: invbench check-plugin %s --only %s",
                     file, suspect->name);
    free(file);
}
