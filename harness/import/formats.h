/* The reader of each format, and how a file's format is detected. */
#ifndef HARNESS_IMPORT_FORMATS_H
#define HARNESS_IMPORT_FORMATS_H

#include "harness/import/corpus.h"

/* `in` is unpacked, and converted if the format is text. `path` is the name of a file that is
 * itself a document. */
typedef inv_status format_reader(corpus *into, stream *in, const char *path, inv_error *error);

format_reader read_ciff, read_json, read_tsv, read_plaintext, read_trec, read_warc, read_text,
    read_html;

typedef struct format {
    const char *name;
    format_reader *read;
    bool whole_files; /* each file is a document */
} format;

/* Chooses the format of an unpacked stream, by the options or else by its first bytes and its name,
 * and makes the stream ready for that format's reader. A file that is `nested` in a folder or an
 * archive is a document unless it clearly holds many. Gives NULL for a nested binary file. */
inv_status format_choose(const import_options *options, stream *in, bool nested,
                         const format **chosen, inv_error *error);

#endif
