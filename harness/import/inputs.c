/* A folder is read in the byte order of its paths, and an archive in its own order. */
#include "harness/import/inputs.h"

#include "harness/import/formats.h"
#include "harness/support/input/foreign.h"
#include "harness/support/input/unpack.h"
#include "harness/support/wording.h"

#include <errno.h>
#include <fnmatch.h>
#include <fts.h>
#include <stdlib.h>
#include <sys/stat.h>

/* Files that may be the real data set, though they were left out or taken as pages. */
typedef struct doubts {
    uint64_t files, bytes;
    inv_error first; /* the refusal that the first would get alone */
} doubts;

typedef struct walker {
    corpus *into;
    inputs_summary *summary;
    const format *first_format;
    char *first_file;
    doubts doubted;
    uint64_t plain_files, plain_bytes; /* read without such a doubt */
    unsigned depth;                    /* in archives */
    bool sizing;                       /* only add up the files' sizes */
} walker;

static bool matches_any(const char *const *pattern, const char *path)
{
    while (*pattern && fnmatch(*pattern, path, FNM_CASEFOLD) != 0)
        pattern++;
    return *pattern != NULL;
}

static bool is_included(const walker *self, const char *path)
{
    const char *const *patterns = self->into->options->includes;
    return !*patterns || matches_any(patterns, path);
}

/* A file that is not included is still opened if it may hold some that are. */
static bool is_worth_opening(const walker *self, const char *path)
{
    if (matches_any(self->into->options->excludes, path))
        return false;
    return is_included(self, path) ||
           fnmatch("*.@(tar|tar.*([!/])|tgz|zip|deb)", path, FNM_CASEFOLD | FNM_EXTMATCH) == 0;
}

static inv_status leave_out(walker *self, const char *name, remark kind)
{
    self->into->file = name;
    corpus_remark(self->into, kind, !self->sizing);
    return INV_OK;
}

/* A corpus that comes with a README, queries and judgements must not swallow them. */
static inv_status admit_format(walker *self, const format *chosen, const char *name,
                               inv_error *error)
{
    const format *first = self->first_format;
    if (self->into->options->lines > 0 && !chosen->whole_files && chosen->read != read_text_list)
        return INV_FAIL(
            error,
            "%s: it seems to be %s, but --lines cuts only text, HTML and lists in text; "
            "\"--format text\" reads it as text",
            name, chosen->name);
    if (!first) {
        self->first_format = chosen;
        self->first_file = format_text("%s", name);
        self->summary->format = chosen->name;
    } else if (first != chosen && first->whole_files && chosen->whole_files) {
        self->summary->format = "pages";
    } else if (strcmp(first->name, chosen->name) != 0) {
        return INV_FAIL(
            error,
            "%s: it seems to be %s, but %s is %s; choose files with --include, "
            "read all with \"--format %s\", or make each a document with \"--format pages\"",
            name, chosen->name, self->first_file, first->name,
            first->whole_files ? chosen->name : first->name);
    }
    self->summary->files++;
    return INV_OK;
}

static inv_status read_stream(walker *self, stream *in, const char *path, bool nested,
                              inv_error *error);

static inv_status visit_member(void *context, const char *path, stream *file, inv_error *error)
{
    walker *self = context;
    if (!is_worth_opening(self, path))
        return leave_out(self, path, REMARK_EXCLUDED);
    return file ? read_stream(self, file, path, true, error) : leave_out(self, path, REMARK_LINK);
}

static inv_status read_archive(walker *self, stream *in, inv_error *error)
{
    if (self->depth == INPUTS_MAX_ARCHIVE_DEPTH)
        return INV_FAIL(error, "%s: archives are nested more than %d deep, which is the limit",
                        in->name, INPUTS_MAX_ARCHIVE_DEPTH);
    self->depth++;
    inv_status status = unpack_archive(in, visit_member, self, error);
    self->depth--;
    return status;
}

/* `error` holds the refusal that the file would get alone. */
static inv_status doubt(walker *self, stream *in, remark kind, inv_error *error)
{
    if (self->doubted.files++ == 0)
        self->doubted.first = *error;
    INV_TRY(corpus_remark_on(self->into, kind, error));
    INV_TRY(stream_skip(in, &(uint64_t){IMPORT_MAX_DOCUMENT_BYTES}, error));
    self->doubted.bytes += in->pulled;
    return INV_OK;
}

static inv_status read_chosen(walker *self, stream *in, const char *path, bool nested,
                              inv_error *error)
{
    const import_options *options = self->into->options;
    format_choice choice;
    INV_TRY(format_choose(options, in, nested, self->first_format, &choice, error));
    const format *chosen = choice.format;
    self->into->file = in->name;
    if (chosen) {
        INV_TRY(admit_format(self, chosen, in->name, error));
        inv_status status = chosen->read(self->into, in, path, error);
        if (status == INV_ERROR_INPUT && nested && !chosen->whole_files && !options->format)
            inv_error_append(error, " (it was read as %s; --include and --format change that)",
                             chosen->name);
        INV_TRY(status);
    }
    if (choice.rival) {
        format_refuse(choice.rival, in->name, error);
        return doubt(self, in, chosen ? REMARK_STRUCTURED : REMARK_UNREAD, error);
    }
    if (!chosen)
        return leave_out(self, in->name, REMARK_BINARY);
    self->plain_files++;
    self->plain_bytes += in->pulled;
    return INV_OK;
}

/* "--format text" and "--format html" take any bytes. Beside other files, one of a foreign format
 * is left out or, if it is text, read as they are. */
static bool is_barred(const walker *self, const foreign_format *foreign, bool nested)
{
    const char *asked = self->into->options->format;
    if (!foreign || wording_is(asked, "text") || wording_is(asked, "html"))
        return false;
    return foreign->kind != FOREIGN_TEXT ||
           (!nested && format_is_detected(self->into->options) && self->into->options->lines == 0);
}

static inv_status read_stream(walker *self, stream *in, const char *path, bool nested,
                              inv_error *error)
{
    bool archive;
    const foreign_format *foreign;
    INV_TRY(unpack_compression(in, error));
    INV_TRY(unpack_is_archive(in, &archive, error));
    INV_TRY(foreign_detect(in, &foreign, error));
    bool barred = is_barred(self, foreign, nested);
    if (archive && !barred)
        return read_archive(self, in, error);
    if (nested && !is_included(self, path))
        return leave_out(self, in->name, REMARK_EXCLUDED);
    if (stream_buffered(in) == 0)
        return leave_out(self, in->name, REMARK_EMPTY);
    if (!barred) {
        uint64_t broken = in->tally->broken_characters;
        INV_TRY(read_chosen(self, in, path, nested, error));
        corpus_remark(self->into, REMARK_BROKEN_CHARACTER, in->tally->broken_characters - broken);
        return INV_OK;
    }
    inv_status refusal = FOREIGN_FAIL(in, foreign, error);
    if (!nested)
        return refusal;
    return foreign->kind == FOREIGN_DATA && !wording_is(self->into->options->format, "pages")
               ? doubt(self, in, REMARK_UNREAD, error)
               : leave_out(self, in->name, REMARK_BINARY);
}

static inv_status read_file(walker *self, const char *name, const char *path, bool nested,
                            inv_error *error)
{
    struct stat about;
    if (nested && !is_worth_opening(self, path))
        return leave_out(self, name, REMARK_EXCLUDED);
    bool regular = stat(name, &about) == 0 && S_ISREG(about.st_mode);
    if (nested && !regular)
        return leave_out(self, name, REMARK_LINK);
    corpus *into = self->into;
    uint64_t size = regular ? (uint64_t)about.st_size : 0;
    if (self->sizing) {
        into->bytes_in_all += size;
        return INV_OK;
    }
    stream in;
    inv_status status = stream_open(&in, name, error);
    into->tally = in.tally;
    if (status == INV_OK)
        status = read_stream(self, &in, path, nested, error);
    into->tally = NULL;
    into->bytes_before += size;
    stream_close(&in);
    return status;
}

/* A folder sorts as if its name ended with a slash. */
static int by_path(const FTSENT **left, const FTSENT **right)
{
    const FTSENT *entries[] = {*left, *right};
    int bytes[2];
    size_t at = 0;
    while (entries[0]->fts_name[at] && entries[0]->fts_name[at] == entries[1]->fts_name[at])
        at++;
    for (size_t i = 0; i < 2; i++) {
        bytes[i] = (unsigned char)entries[i]->fts_name[at];
        if (!bytes[i] && entries[i]->fts_info == FTS_D)
            bytes[i] = '/';
    }
    return bytes[0] - bytes[1];
}

static inv_status read_entry(walker *self, const FTSENT *entry, const char *input, inv_error *error)
{
    int kind = entry->fts_info;
    errno = entry->fts_errno;
    if (kind == FTS_DNR || kind == FTS_ERR || kind == FTS_NS)
        return INV_FAIL_ERRNO(error, "%s: cannot open", entry->fts_path);
    if (kind == FTS_D || kind == FTS_DP)
        return INV_OK;
    bool nested = entry->fts_level > FTS_ROOTLEVEL;
    const char *path = nested ? entry->fts_path + strlen(input) : input;
    return read_file(self, entry->fts_path, path + (nested && *path == '/'), nested, error);
}

static inv_status read_input(walker *self, const char *input, inv_error *error)
{
    char *roots[] = {(char *)input, NULL};
    FTS *tree = fts_open(roots, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, by_path);
    if (!tree)
        return INV_FAIL_ERRNO(error, "%s: cannot open", input);
    inv_status status = INV_OK;
    while (status == INV_OK) {
        errno = 0;
        const FTSENT *entry = fts_read(tree);
        if (!entry && errno == 0)
            break;
        status = entry ? read_entry(self, entry, input, error)
                       : INV_FAIL_ERRNO(error, "%s: cannot read", input);
    }
    fts_close(tree);
    return status;
}

/* A data set's README must not pass for the collection. */
static inv_status judge_doubts(const walker *self, inv_error *error)
{
    const doubts *doubted = &self->doubted;
    if (doubted->files > 0 &&
        (doubted->files >= self->plain_files || doubted->bytes >= self->plain_bytes)) {
        *error = doubted->first;
        if (self->plain_files > 0 && !strstr(error->message, "--include"))
            inv_error_append(error, " (--include chooses other files)");
        return INV_ERROR_INPUT;
    }
    const import_options *options = self->into->options;
    if (self->summary->files == 1 && wording_is(self->summary->format, "text") &&
        format_is_detected(options) && options->lines == 0 && self->into->catalogue.documents == 1)
        message(
            "%s: nothing shows that it holds records, so it is one document; \"--lines 1\" makes "
            "each line a document, and --format names a format",
            self->first_file);
    return INV_OK;
}

inv_status inputs_read(corpus *into, inputs_summary *summary, inv_error *error)
{
    *summary = (inputs_summary){0};
    walker self = {.into = into, .summary = summary};
    inv_status status = INV_OK;
    for (int pass = 0; pass < 2; pass++) {
        self.sizing = pass == 0;
        for (const char *const *input = into->options->inputs; *input && status == INV_OK; input++)
            status = read_input(&self, *input, error);
    }
    into->file = NULL;
    if (status == INV_OK)
        status = judge_doubts(&self, error);
    free(self.first_file);
    return status;
}
