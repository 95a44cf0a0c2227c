/* Keeps the list of a report's files. */
#include "harness/support/output/folder.h"

#include "harness/support/input/text.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LIST_MAX_BYTES = 16 << 20 };

static const char list_heading[] = "invbench report files 1";

void folder_keep(report_folder *folder, const char *name)
{
    char *longer = folder->written ? format_text("%s%s\n", folder->written, name)
                                   : format_text("%s\n%s\n", list_heading, name);
    free(folder->written);
    folder->written = longer;
}

inv_status folder_open(report_folder *folder, const char *name, inv_output *output,
                       inv_error *error)
{
    *output = (inv_output){0};
    char *path = path_join(folder->path, name);
    char *parent = path_folder(path);
    inv_status status = path_make_folder(parent, error);
    if (status == INV_OK)
        status = inv_output_open(output, path, error);
    folder_keep(folder, name);
    free(parent);
    free(path);
    return status;
}

/* The list may have come with someone else's results, so it reaches only into these two folders. */
static void remove_if_stale(const report_folder *folder, const char *name)
{
    if ((strncmp(name, "tables/", 7) != 0 && strncmp(name, "figures/", 8) != 0) ||
        strchr(name, '/') != strrchr(name, '/'))
        return;
    char *line = format_text("\n%s\n", name);
    char *path = path_join(folder->path, name);
    if (!strstr(folder->written, line))
        unlink(path);
    free(path);
    free(line);
}

inv_status folder_tidy(const report_folder *folder, inv_error *error)
{
    if (!folder->written)
        return INV_OK;
    char *path = path_join(folder->path, ".report-files");
    inv_buffer previous = {0};
    char *rest = NULL;
    if (text_read_file(path, LIST_MAX_BYTES, &previous, error) == INV_OK)
        for (char *name = strtok_r(previous.data, "\r\n", &rest); name;
             name = strtok_r(NULL, "\r\n", &rest))
            remove_if_stale(folder, name);
    inv_status status = inv_write_file(path, folder->written, strlen(folder->written), error);
    inv_buffer_free(&previous);
    free(path);
    return status;
}

void folder_free(report_folder *folder)
{
    free(folder->written);
    folder->written = NULL;
}
