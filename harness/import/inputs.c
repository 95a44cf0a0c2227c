/* A folder is read in the byte order of its paths, and an archive in its own order. */
#include "harness/import/inputs.h"

#include "harness/import/formats.h"
#include "harness/support/input/unpack.h"
#include "harness/support/memory.h"

#include <errno.h>
#include <fnmatch.h>
#include <fts.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct walker {
    corpus *into;
    inputs_summary *summary;
    const format *first_format;
    char *first_file;
    unsigned depth; /* in archives */
    bool sizing;    /* only add up the files' sizes */
} walker;

static bool is_included(const walker *self, const char *path)
{
    const char *const *pattern = self->into->options->includes;
    bool included = !*pattern;
    for (; *pattern && !included; pattern++)
        included = fnmatch(*pattern, path, FNM_CASEFOLD) == 0;
    return included;
}

/* A file that is not included is still opened if it may hold some that are. */
static bool is_worth_opening(const walker *self, const char *path)
{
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
    if (self->into->options->lines > 0 && !chosen->whole_files)
        return INV_FAIL(error,
                        "%s: it seems to be %s, but --lines cuts only text and HTML; "
                        "\"--format text\" reads it as text",
                        name, chosen->name);
    if (!first) {
        self->first_format = chosen;
        self->first_file = format_text("%s", name);
        self->summary->format = chosen->name;
    } else if (first != chosen && first->whole_files && chosen->whole_files) {
        self->summary->format = "pages";
    } else if (first != chosen) {
        return INV_FAIL(error,
                        "%s: it seems to be %s, but %s is %s; choose files with --include, "
                        "or make each a document with \"--format pages\"",
                        name, chosen->name, self->first_file, first->name);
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

static inv_status read_stream(walker *self, stream *in, const char *path, bool nested,
                              inv_error *error)
{
    bool archive;
    INV_TRY(unpack_compression(in, error));
    INV_TRY(unpack_is_archive(in, &archive, error));
    if (archive)
        return read_archive(self, in, error);
    if (nested && !is_included(self, path))
        return leave_out(self, in->name, REMARK_EXCLUDED);
    if (stream_buffered(in) == 0)
        return leave_out(self, in->name, REMARK_EMPTY);
    const format *chosen;
    INV_TRY(format_choose(self->into->options, in, nested, &chosen, error));
    if (!chosen)
        return leave_out(self, in->name, REMARK_BINARY);
    INV_TRY(admit_format(self, chosen, in->name, error));
    self->into->file = in->name;
    inv_status status = chosen->read(self->into, in, path, error);
    if (status == INV_ERROR_INPUT && nested && !chosen->whole_files && !self->into->options->format)
        inv_error_append(error, " (it was read as %s; --include and --format change that)",
                         chosen->name);
    return status;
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
    free(self.first_file);
    return status;
}
