/* A file mapped for reading, followed by INV_READ_MARGIN and a page more of readable zeros. */
#ifndef INV_BASE_MAPPING_H
#define INV_BASE_MAPPING_H

#include <invbench/plugin.h>

/* All zero is a closed mapping. */
typedef struct inv_mapping {
    const uint8_t *data;
    size_t size; /* of the file */
} inv_mapping;

inv_status inv_mapping_open(inv_mapping *mapping, const char *path, inv_error *error);
void inv_mapping_close(inv_mapping *mapping);

#endif
