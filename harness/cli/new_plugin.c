/* invbench new-plugin: copies an example under a new name, with the headers that it needs. */
#include "base/buffer.h"
#include "base/mapping.h"
#include "base/output.h"
#include "harness/cli/commands.h"
#include "harness/engines/engines.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const kinds[] = {"codec", "partitioner", "engine", NULL};
/* The plugin in examples/KIND, which is also the name of its source. */
static const char *const examples[] = {"nibble", "greedy", "arrays"};

typedef struct change {
    const char *from, *to; /* a NULL `from` ends a list */
} change;

typedef struct skeleton {
    const char *folder, *name;
    size_t kind;
    bool is_cpp;
    arena memory;
} skeleton;

#define TEXT(self, ...) arena_keep(&(self)->memory, format_text(__VA_ARGS__))

static inv_status check_name(const char *name, inv_error *error)
{
    size_t length = strlen(name);
    bool valid = length <= 48 && isalnum((unsigned char)*name);
    for (size_t i = 0; i < length; i++)
        valid &= isalnum((unsigned char)name[i]) || strchr("_.+-", name[i]);
    if (!valid)
        return INV_FAIL(
            error,
            "\"%.80s\" cannot name a plugin: start with a letter or a digit, and use at "
            "most 48 of A-Z a-z 0-9 _ . + -",
            name);
    inv_registry *registry = NULL;
    inv_status status = engines_create_registry(&registry, error);
    bool taken = inv_preset_find(name);
    const inv_plugin *plugin;
    for (size_t i = 0; status == INV_OK && (plugin = inv_registry_at(registry, i)); i++)
        taken |= strcmp(plugin->name, name) == 0;
    inv_registry_destroy(registry);
    return taken ? INV_FAIL(error, "\"%s\" is built in; choose another name, such as \"my-%s\"",
                            name, name)
                 : status;
}

static inv_status save(skeleton *self, const char *name, const void *bytes, size_t size,
                       inv_error *error)
{
    return inv_write_file(TEXT(self, "%s/%s", self->folder, name), bytes, size, error);
}

/* At each place, the first change that fits is made. */
static inv_status copy(skeleton *self, const char *from, const char *to, const change *changes,
                       inv_error *error)
{
    inv_mapping file;
    INV_TRY(inv_mapping_open(&file, arena_keep(&self->memory, path_of_data(from)), error));
    const char *at = TEXT(self, "%.*s", (int)file.size, (const char *)file.data);
    inv_mapping_close(&file);
    inv_buffer text = {0};
    inv_status status = INV_OK;
    while (*at && status == INV_OK) {
        const change *fits = changes;
        while (fits->from && strncmp(at, fits->from, strlen(fits->from)) != 0)
            fits++;
        status = fits->from ? inv_buffer_append(&text, fits->to, strlen(fits->to), error)
                            : inv_buffer_append(&text, at, 1, error);
        at += fits->from ? strlen(fits->from) : 1;
    }
    if (status == INV_OK)
        status = save(self, to, text.data, text.size, error);
    inv_buffer_free(&text);
    return status;
}

/* An example without a C++ source of its own is valid in both languages. */
static inv_status copy_example(skeleton *self, inv_error *error)
{
    const char *example = examples[self->kind];
    const char *folder = TEXT(self, "examples/%s", kinds[self->kind]);
    const char *from = TEXT(self, "%s/%s.cpp", folder, example);
    if (!self->is_cpp || !path_exists(arena_keep(&self->memory, path_of_data(from))))
        from = TEXT(self, "%s/%s.c", folder, example);
    const char *source = TEXT(self, "%s.%s", self->name, self->is_cpp ? "cpp" : "c");
    const change in_source[] = {{TEXT(self, "\"%s\"", example), TEXT(self, "\"%s\"", self->name)},
                                {0}};
    INV_TRY(copy(self, from, source, in_source, error));
    const change in_build[] = {{TEXT(self, "%s.c", example), source},
                               {example, self->name},
                               {"/../../include", "/include"},
                               {"LANGUAGES C", self->is_cpp ? "LANGUAGES CXX" : "LANGUAGES C"},
                               {"c_std_11", self->is_cpp ? "cxx_std_17" : "c_std_11"},
                               {0}};
    INV_TRY(copy(self, TEXT(self, "%s/CMakeLists.txt", folder), "CMakeLists.txt", in_build, error));
    const change in_config[] = {{example, self->name}, {0}};
    return copy(self, TEXT(self, "%s/config.json", folder), "config.json", in_config, error);
}

/* With its own copy of the headers, the folder builds anywhere, and for every later release. */
static inv_status fill(skeleton *self, inv_error *error)
{
    static const char *const headers[] = {"include/invbench/plugin.h",
                                          "include/invbench/plugin.hpp"};
    static const char ignored[] = "/build/\n/results/\n";
    INV_TRY(path_make_folder(TEXT(self, "%s/include/invbench", self->folder), error));
    for (size_t i = 0; i <= self->is_cpp; i++)
        INV_TRY(copy(self, headers[i], headers[i], &(change){0}, error));
    INV_TRY(copy_example(self, error));
    return save(self, ".gitignore", ignored, strlen(ignored), error);
}

static inv_status create(skeleton *self, inv_error *error)
{
    INV_TRY(check_name(self->name, error));
    if (path_exists(self->folder) && rmdir(self->folder) != 0)
        return INV_FAIL(error, "%s: it exists already; choose another name, or remove it",
                        self->folder);
    INV_TRY(path_make_folder(self->folder, error));
    inv_status status = fill(self, error);
    if (status != INV_OK)
        path_remove_tree(self->folder);
    return status;
}

static int run(const cli_call *call)
{
    skeleton self = {.kind = cli_choice(call, "kind", kinds, 0),
                     .is_cpp = cli_flag_is(call, "language", "c++")};
    char *folder = TEXT(&self, "%s", call->operands[0]);
    for (size_t end = strlen(folder); end > 1 && folder[end - 1] == '/';)
        folder[--end] = '\0';
    self.folder = folder;
    self.name = strrchr(folder, '/') ? strrchr(folder, '/') + 1 : folder;
    inv_error error;
    inv_status status = create(&self, &error);
    const char *word = arena_keep(&self.memory, path_for_shell(folder));
    if (status == INV_OK)
        printf("Wrote the %s \"%s\". Its code is in %s.%s. Next:\n"
               "  cd %s\n"
               "  cmake -S . -B build && cmake --build build\n"
               "  invbench check-plugin build/lib%s.so\n"
               "  invbench run config.json\n",
               kinds[self.kind], self.name, self.name, self.is_cpp ? "cpp" : "c", word, self.name);
    arena_free(&self.memory);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"kind", "codec|partitioner|engine", "what the plugin is (default: codec)", false},
    {"language", "c|c++", "what it is written in (default: c)", false},
    {0},
};

const cli_command cli_new_plugin = {
    .name = "new-plugin",
    .operands = "NAME",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a folder with a working plugin to start from",
    .details = "Makes the folder NAME, with the plugin's source, a CMakeLists.txt that builds\n"
               "build/libNAME.so, a config.json that measures it beside its rivals, and a copy\n"
               "of the headers that it needs.",
    .example = "invbench new-plugin mine --language c++",
    .flags = flags,
    .run = run,
};
