/* The reader of each format, and how a file's format is detected. */
#ifndef HARNESS_IMPORT_FORMATS_H
#define HARNESS_IMPORT_FORMATS_H

#include "harness/import/corpus.h"
#include "harness/text/table_shape.h"

/* `in` is unpacked, and converted if the format is text. `path` is the name of a file that is
 * itself a document or a list. */
typedef inv_status format_reader(corpus *into, stream *in, const char *path, inv_error *error);

format_reader read_ciff, read_json, read_csv, read_tsv, read_plaintext, read_trec, read_warc,
    read_text_list, read_binary_lists, read_text, read_html;

typedef struct format {
    const char *name;
    format_reader *read; /* NULL for one that is only recognised */
    bool whole_files;    /* each file is a document */
} format;

/* How much a file's first bytes look like a format. */
typedef enum evidence {
    EVIDENCE_NONE,
    EVIDENCE_FAINT, /* enough for a file that the user named, or that follows others of its format
                     */
    EVIDENCE_FAIR,  /* enough unless the file stands among pages */
    EVIDENCE_SURE
} evidence;

/* These are beside their readers. A `sample` is the start of a text. */
evidence table_evidence(const table_shape *shape);
evidence plaintext_evidence(span sample);
evidence trec_evidence(span sample);
evidence text_lists_evidence(span sample);
evidence binary_lists_evidence(const stream *in);

typedef struct format_choice {
    const format *format; /* NULL for a binary file that is to be left out */
    const format *rival;  /* what a file that is taken as one page also looks like, or NULL */
} format_choice;

/* Chooses the format of an unpacked stream, by the options or else by its first bytes and its name,
 * and makes the stream ready for that format's reader. The file may be `nested` in a folder or an
 * archive, and `earlier` is the format of those before it, or NULL. */
inv_status format_choose(const import_options *options, stream *in, bool nested,
                         const format *earlier, format_choice *choice, inv_error *error);
/* Refuses a file that looks like this format, and says how it can be read. */
inv_status format_refuse(const format *seeming, const char *name, inv_error *error);

/* Whether the user left the format open. */
bool format_is_detected(const import_options *options);
/* The first document as it was understood, as a new string for corpus_explain. */
char *format_example(span name, span text);

#endif
