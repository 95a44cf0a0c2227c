/* Paths and folders. A returned string belongs to the caller. */
#ifndef HARNESS_SUPPORT_PATHS_H
#define HARNESS_SUPPORT_PATHS_H

#include "base/error.h"

#include <sys/types.h>

/* `name` itself if it is absolute. */
char *path_join(const char *folder, const char *name);
/* The folder that holds `path`. */
char *path_folder(const char *path);
bool path_exists(const char *path);
/* Whether both exist and are one file or folder, under whatever names. */
bool path_is_same(const char *one, const char *other);
/* Of the file at `path`; 0 if there is none. */
ino_t path_inode(const char *path);
/* `path` with an ending that no other process, on any machine, will choose. */
char *path_unique(const char *path);
/* Like mkdir -p. */
inv_status path_make_folder(const char *path, inv_error *error);
/* Like rm -rf; follows no link. */
void path_remove_tree(const char *path);
/* Users' text as one file name: only A-Z a-z 0-9 . _ -, never hidden or like a flag, and different
 * for different texts. */
char *path_safe_name(const char *text);
/* A path, or any other text, as one word for sh: in quotes, if it needs them. */
char *path_for_shell(const char *path);
/* A file that ships with the program, such as "plots/density.gp". */
char *path_of_data(const char *name);

#endif
