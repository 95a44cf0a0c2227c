/* The text of each query in a log, apart from its id and from the markup, table or JSON around it.
 */
#ifndef HARNESS_COLLECTIONS_QUERY_FILE_H
#define HARNESS_COLLECTIONS_QUERY_FILE_H

#include "harness/collections/query_text.h"

/* Free the file even after a failure. */
inv_status query_file_load(const query_log_spec *spec, query_file *file, inv_error *error);
void query_file_free(query_file *file);

#endif
