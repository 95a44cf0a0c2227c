/* The chosen methods are moved to the front, and the rest are dropped. */
#include "harness/config/selection.h"

#include "harness/config/methods.h"

#include <string.h>

static bool starts_list(const char *list, const char *name)
{
    size_t length = strlen(name);
    return strncmp(list, name, length) == 0 && (!list[length] || list[length] == ',');
}

/* The length of the list's first name. That of a method may hold commas. */
static size_t first_name_length(const config *self, const char *list)
{
    size_t length = strcspn(list, ",");
    for (size_t i = 0; i < self->method_count; i++) {
        const char *name = self->methods[i]->name;
        if (strlen(name) > length && starts_list(list, name))
            length = strlen(name);
    }
    return length;
}

/* False if the config has no method of this name. */
static bool move_forward(config *self, const char *name, size_t *chosen)
{
    bool found = false;
    for (size_t i = 0; i < self->method_count; i++) {
        method *at = self->methods[i];
        if (!wording_is(at->name, name) && !wording_is(at->sweep_of, name))
            continue;
        found = true;
        if (i < *chosen)
            continue;
        for (size_t place = i; place > *chosen; place--)
            self->methods[place] = self->methods[place - 1];
        self->methods[(*chosen)++] = at;
    }
    return found;
}

static inv_status choose(config *self, const char *name, size_t *chosen, inv_error *error)
{
    if (move_forward(self, name, chosen))
        return INV_OK;
    size_t count = self->method_count;
    inv_status status = config_add_method(self, name, error);
    if (status == INV_OK) {
        move_forward(self, name, chosen);
        return INV_OK;
    }
    inv_error_prefix(error, "--methods");
    for (size_t i = 0; i < count; i++)
        inv_error_append(error, "%s%s", i ? ", " : " (the config has ", self->methods[i]->name);
    inv_error_append(error, ")");
    return status;
}

inv_status config_select_methods(config *self, const char *list, inv_error *error)
{
    size_t chosen = 0;
    while (*(list += strspn(list, ", "))) {
        size_t length = first_name_length(self, list);
        const char *end = list + length;
        while (list[length - 1] == ' ')
            length--;
        INV_TRY(choose(self, arena_keep(&self->memory, format_text("%.*s", (int)length, list)),
                       &chosen, error));
        list = end;
    }
    if (chosen == 0)
        return INV_FAIL(error, "--methods: the list names no method");
    while (self->method_count > chosen) {
        method *dropped = self->methods[--self->method_count];
        self->baseline = self->baseline == dropped ? self->methods[0] : self->baseline;
        method_destroy(dropped);
    }
    return INV_OK;
}

void config_set_rounds(config *self, uint32_t rounds)
{
    self->measure.rounds = rounds;
    if (!json_member(json_member(self->file.root, "measure"), "build_rounds"))
        self->measure.build_rounds = rounds;
}
