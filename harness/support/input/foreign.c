/* A table of magic numbers. */
#include "harness/support/input/foreign.h"

#include "base/bits.h"
#include "base/error.h"

#include <string.h>

enum { SAMPLE_BYTES = 1024, ZIP_FIRST_NAME_AT = 30, OLD_TAR_CHECKSUM_END = 154 };

#define CONVERT "convert it to JSONL or CSV, for example with pandas or DuckDB"
#define UNPACK "unpack it first, or pack it as tar or zip"
#define SAVE_CSV "save it as CSV"
#define SAVE_TEXT "save it as plain text"
#define NEED_TEXT "it holds no text"

typedef enum proof {
    BY_MAGIC,
    IF_BINARY, /* a text might start with these bytes too */
    IN_ZIP     /* they start the name of an archive's first file */
} proof;

static const struct {
    const char *magic;
    size_t size;
    proof proof;
    foreign_format format;
} signatures[] = {
#define MAGIC(bytes) bytes, sizeof(bytes) - 1
    {MAGIC("PAR1"), IF_BINARY, {"a Parquet file", CONVERT, FOREIGN_DATA}},
    {MAGIC("ARROW1"), IF_BINARY, {"an Arrow (Feather) file", CONVERT, FOREIGN_DATA}},
    {MAGIC("FEA1"), IF_BINARY, {"an Arrow (Feather) file", CONVERT, FOREIGN_DATA}},
    {MAGIC("\xFF\xFF\xFF\xFF"), IF_BINARY, {"an Arrow stream", CONVERT, FOREIGN_DATA}},
    {MAGIC("ORC"), IF_BINARY, {"an ORC file", CONVERT, FOREIGN_DATA}},
    {MAGIC("Obj\1"), BY_MAGIC, {"an Avro file", CONVERT, FOREIGN_DATA}},
    {MAGIC("SQLite format 3\0"), BY_MAGIC, {"an SQLite database", CONVERT, FOREIGN_DATA}},
    {MAGIC("\x89HDF"), BY_MAGIC, {"an HDF5 file", CONVERT, FOREIGN_DATA}},
    {MAGIC("\x93NUMPY"), BY_MAGIC, {"a NumPy array", SAVE_TEXT, FOREIGN_DATA}},
    {MAGIC("\x80\4\x95"), BY_MAGIC, {"a Python pickle", CONVERT, FOREIGN_DATA}},
    {MAGIC("\x80\5\x95"), BY_MAGIC, {"a Python pickle", CONVERT, FOREIGN_DATA}},
    {MAGIC("7z\xBC\xAF\x27\x1C"), BY_MAGIC, {"a 7z archive", UNPACK, FOREIGN_DATA}},
    {MAGIC("Rar!\x1A\7"), BY_MAGIC, {"a RAR archive", UNPACK, FOREIGN_DATA}},
    {MAGIC("07070"), IF_BINARY, {"a cpio archive", UNPACK, FOREIGN_DATA}},
    {MAGIC("MSCF\0"), BY_MAGIC, {"a CAB archive", UNPACK, FOREIGN_DATA}},
    {MAGIC("\xED\xAB\xEE\xDB"), BY_MAGIC, {"an RPM package", UNPACK, FOREIGN_DATA}},
    {MAGIC("LZIP\1"), BY_MAGIC, {"an lzip file", UNPACK, FOREIGN_DATA}},
    {MAGIC("\x89LZO"), BY_MAGIC, {"an lzop file", UNPACK, FOREIGN_DATA}},
    {MAGIC("\xFF\6\0\0sNaPpY"), BY_MAGIC, {"a Snappy file", UNPACK, FOREIGN_DATA}},
    {MAGIC("filedesc://"), BY_MAGIC, {"an ARC crawl", "convert it to WARC", FOREIGN_DATA}},
    {MAGIC("version https://git-lfs"),
     BY_MAGIC,
     {"a Git LFS pointer", "\"git lfs pull\" fetches the real file", FOREIGN_DATA}},
    {MAGIC("\x3F\xD7\x6C\x17"),
     BY_MAGIC,
     {"part of a Lucene index", "export the index as CIFF", FOREIGN_DATA}},
    {MAGIC("INVBENCH"),
     IF_BINARY,
     {"an index file", "give the text that it was made from", FOREIGN_FILE}},
    {MAGIC("[Content_Types].xml"), IN_ZIP, {"an Excel or Word file", SAVE_CSV, FOREIGN_DATA}},
    {MAGIC("_rels/"), IN_ZIP, {"an Excel or Word file", SAVE_CSV, FOREIGN_DATA}},
    {MAGIC("docProps/"), IN_ZIP, {"an Excel or Word file", SAVE_CSV, FOREIGN_DATA}},
    {MAGIC("xl/"), IN_ZIP, {"an Excel spreadsheet", SAVE_CSV, FOREIGN_DATA}},
    {MAGIC("mimetypeapplication/vnd.oasis"),
     IN_ZIP,
     {"an OpenDocument file", SAVE_CSV, FOREIGN_DATA}},
    {MAGIC("\xD0\xCF\x11\xE0"), BY_MAGIC, {"an Excel or Word file", SAVE_CSV, FOREIGN_FILE}},
    {MAGIC("%PDF-"), BY_MAGIC, {"a PDF file", "pdftotext extracts its text", FOREIGN_FILE}},
    {MAGIC("\x89PNG"), BY_MAGIC, {"a PNG image", NEED_TEXT, FOREIGN_FILE}},
    {MAGIC("\xFF\xD8\xFF"), IF_BINARY, {"a JPEG image", NEED_TEXT, FOREIGN_FILE}},
    {MAGIC("\0\5\x16\7"), BY_MAGIC, {"a file of macOS attributes", NEED_TEXT, FOREIGN_FILE}},
    {MAGIC("\0\0\0\1Bud1"), BY_MAGIC, {"a file of macOS attributes", NEED_TEXT, FOREIGN_FILE}},
    {MAGIC("{\\rtf"), BY_MAGIC, {"an RTF file", SAVE_TEXT, FOREIGN_TEXT}},
    {MAGIC("%YAML"), BY_MAGIC, {"a YAML file", "convert it to JSONL", FOREIGN_TEXT}},
    {MAGIC(".I 1"), BY_MAGIC, {"in SMART's format", "convert it to TSV", FOREIGN_TEXT}},
    {MAGIC(".I 0"), BY_MAGIC, {"in SMART's format", "convert it to TSV", FOREIGN_TEXT}},
#undef MAGIC
};

/* Before POSIX, tar had no magic number: only a padded name, and octal numbers at fixed places. */
static bool is_old_tar(const stream *in)
{
    if (stream_buffered(in) < SAMPLE_BYTES || !in->at[0] || in->at[99] ||
        stream_has(in, 257, "ustar"))
        return false;
    for (size_t at = 100; at < OLD_TAR_CHECKSUM_END; at++)
        if (!strchr("01234567 ", in->at[at]))
            return false;
    return in->at[OLD_TAR_CHECKSUM_END - 1] >= '0';
}

inv_status foreign_detect(stream *in, const foreign_format **found, inv_error *error)
{
    static const foreign_format old_tar = {"a tar archive in the V7 format", UNPACK, FOREIGN_DATA};
    INV_TRY(stream_fill(in, SAMPLE_BYTES, error));
    size_t size = INV_MIN(stream_buffered(in), SAMPLE_BYTES);
    bool binary = false;
    for (size_t i = 0; i < size && !binary; i++)
        binary = (uint8_t)in->at[i] < '\t' || in->at[i] == '\x15';
    *found = is_old_tar(in) ? &old_tar : NULL;
    for (size_t i = 0; i < INV_COUNT(signatures) && !*found; i++) {
        proof by = signatures[i].proof;
        size_t at = by == IN_ZIP ? ZIP_FIRST_NAME_AT : 0;
        if (size >= at + signatures[i].size &&
            memcmp(in->at + at, signatures[i].magic, signatures[i].size) == 0 &&
            (by != IF_BINARY || binary) && (by != IN_ZIP || stream_has(in, 0, "PK\3\4")))
            *found = &signatures[i].format;
    }
    return INV_OK;
}
