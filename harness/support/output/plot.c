/* A figure's script is its variables, then plots/begin.gp, its own file and plots/end.gp. */
#include "harness/support/output/plot.h"

#include "base/mapping.h"
#include "harness/support/input/text.h"
#include "harness/support/memory.h"
#include "harness/support/output/escape.h"
#include "harness/support/output/typeface.h"
#include "harness/support/paths.h"
#include "harness/support/process.h"
#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FILE_MAX_BYTES = 64 << 20, LABEL_COLUMNS = 32, TITLE_COLUMNS = 56, SUBTITLE_COLUMNS = 76 };

FILE *plot_open_text(char **bytes, size_t *size)
{
    FILE *file = open_memstream(bytes, size);
    if (!file) {
        fputs("invbench: out of memory\n", stderr);
        _Exit(1);
    }
    return file;
}

void plot_begin(plot *drawing, const char *script, const char *kind, const char *part,
                const char *second_part)
{
    *drawing = (plot){.script = script, .name = format_text("%s", kind)};
    const char *parts[] = {part, second_part};
    for (size_t i = 0; i < INV_COUNT(parts) && parts[i]; i++) {
        /* No safe name holds a plus, so different parts give different names. */
        char *safe = path_safe_name(parts[i]);
        wording_append(&drawing->name, i ? "+" : "-", "%s", safe);
        free(safe);
    }
    drawing->data = plot_open_text(&drawing->bytes, &drawing->size);
}

void plot_set(plot *drawing, const char *variable, double value)
{
    wording_append(&drawing->settings, "\n", "%s = %.15g", variable, value);
}

char *plot_label(const char *text)
{
    return wording_shortened(text, LABEL_COLUMNS);
}

void plot_put_text(plot *drawing, bool first, const char *text)
{
    char *label = plot_label(text);
    fputs(first ? "" : "\t", drawing->data);
    /* gnuplot reads on past an empty field in quotes. */
    escape_gnuplot(*label ? label : " ", drawing->data);
    drawing->widest_label =
        fmax(drawing->widest_label, 13 * typeface_width(TYPEFACE_SANS, false, label));
    free(label);
}

static void write_title(const char *key, const char *text, size_t columns, FILE *out)
{
    char *shortened = wording_shortened(text ? text : "", columns);
    fprintf(out, "%s\t", key);
    escape_gnuplot(shortened, out);
    fputc('\n', out);
    free(shortened);
}

static char *compose_titles(const plot *drawing, bool for_paper)
{
    char *text;
    size_t size;
    FILE *out = plot_open_text(&text, &size);
    write_title("title", for_paper ? NULL : drawing->title, TITLE_COLUMNS, out);
    write_title("x", drawing->x_label, TITLE_COLUMNS, out);
    write_title("y", drawing->y_label, TITLE_COLUMNS, out);
    const char *words = !for_paper           ? drawing->subtitle
                        : drawing->synthetic ? "synthetic data"
                                             : NULL;
    char *subtitle = wording_printable(words ? words : "");
    for (const char *rest = subtitle; *rest; rest += *rest == ' ') {
        size_t length = wording_line(rest, SUBTITLE_COLUMNS);
        char *line = format_text("%.*s", (int)length, rest);
        write_title("subtitle", line, SUBTITLE_COLUMNS, out);
        free(line);
        rest += length;
    }
    free(subtitle);
    fclose(out);
    return text;
}

static inv_status append_script(char **script, const char *name, inv_error *error)
{
    char *relative = format_text("plots/%s.gp", name);
    char *path = path_of_data(relative);
    inv_buffer text = {0};
    inv_status status = text_read_file(path, FILE_MAX_BYTES, &text, error);
    if (status == INV_OK) {
        char *longer = format_text("%s\n%s", *script, (const char *)text.data);
        free(*script);
        *script = longer;
    }
    inv_buffer_free(&text);
    free(path);
    free(relative);
    return status;
}

static char *path_of(const plotter *canvas, const plot *drawing, const char *ending)
{
    char *name = format_text("%s%s.%s", canvas->prefix, drawing->name, ending);
    char *path = path_join(canvas->folder->path, name);
    free(name);
    return path;
}

/* Sets `*changed` unless the file held this text already. */
static inv_status save(plotter *canvas, const plot *drawing, const char *ending, const char *text,
                       bool *changed)
{
    char *path = path_of(canvas, drawing, ending);
    inv_buffer before = {0};
    *changed |= text_read_file(path, FILE_MAX_BYTES, &before, &canvas->error) != INV_OK ||
                strcmp(before.data, text) != 0;
    inv_buffer_free(&before);
    free(path);

    char *name = format_text("%s%s.%s", canvas->prefix, drawing->name, ending);
    inv_output output;
    inv_status status = folder_open(canvas->folder, name, &output, &canvas->error);
    free(name);
    INV_TRY(status);
    fputs(text, output.file);
    return inv_output_commit(&output, &canvas->error);
}

static inv_status save_inputs(plotter *canvas, const plot *drawing, bool *changed)
{
    char *script = format_text("# Draw again with: gnuplot %s.gp\nname = '%s'\n%s\n", drawing->name,
                               drawing->name, drawing->settings ? drawing->settings : "");
    const char *pieces[] = {"begin", drawing->script, "end"};
    inv_status status = INV_OK;
    for (size_t i = 0; i < INV_COUNT(pieces) && status == INV_OK; i++)
        status = append_script(&script, pieces[i], &canvas->error);
    char *titles = compose_titles(drawing, canvas->for_paper);
    const char *files[][2] = {{"gp", script}, {"txt", titles}, {"tsv", drawing->bytes}};
    for (size_t i = 0; i < INV_COUNT(files) && status == INV_OK; i++)
        status = save(canvas, drawing, files[i][0], files[i][1], changed);
    free(titles);
    free(script);
    return status;
}

static bool run_gnuplot(const plotter *canvas, const plot *drawing, inv_error *error)
{
    char *script = format_text("%s.gp", drawing->name);
    char *path = path_of(canvas, drawing, "gp");
    char *folder = path_folder(path);
    const char *words[] = {"gnuplot", "--default-settings", script, NULL};
    inv_buffer said = {0};
    inv_status status = process_run(words, folder, &said, error);
    inv_buffer_free(&said);
    free(folder);
    free(path);
    free(script);
    return status == INV_OK;
}

/* True if the file is there and has its last words, which a gnuplot that stopped leaves out. */
static bool keep_if_whole(plotter *canvas, const plot *drawing, const char *ending,
                          const char *last_words, inv_buffer *bytes)
{
    char *path = path_of(canvas, drawing, ending);
    inv_error ignored;
    inv_mapping file;
    bool whole = false;
    if (inv_mapping_open(&file, path, &ignored) == INV_OK) {
        whole = memmem(file.data, file.size, last_words, strlen(last_words)) &&
                (!bytes || inv_buffer_append(bytes, file.data, file.size, &ignored) == INV_OK);
        inv_mapping_close(&file);
    }
    char *name = format_text("%s%s.%s", canvas->prefix, drawing->name, ending);
    if (whole)
        folder_keep(canvas->folder, name);
    else
        unlink(path);
    free(name);
    free(path);
    return whole;
}

static void save_float(plotter *canvas, const plot *drawing)
{
    char *text;
    size_t size;
    FILE *out = plot_open_text(&text, &size);
    fprintf(out,
            "%% Needs \\usepackage{graphicx}.\n\\begin{figure}[tp]\n\\centering\n"
            "\\includegraphics{%s%s.pdf}\n\\caption{",
            canvas->prefix, drawing->name);
    escape_latex(drawing->caption, out);
    fprintf(out, "}\n\\label{fig:%s}\n\\end{figure}\n", drawing->name);
    fclose(out);
    bool changed = false;
    canvas->status = save(canvas, drawing, "tex", text, &changed);
    free(text);
}

/* Drawings of the same inputs survive a report on a machine without gnuplot. */
static void draw(plotter *canvas, plot *drawing, bool changed)
{
    const char *endings[] = {"svg", "pdf"};
    for (size_t i = 0; i < INV_COUNT(endings) && changed; i++) {
        char *path = path_of(canvas, drawing, endings[i]);
        unlink(path);
        free(path);
    }
    inv_error error;
    bool ran = run_gnuplot(canvas, drawing, &error);
    figure *drawn = allocate(1, sizeof *drawn);
    drawn->name = format_text("%s", drawing->name);
    drawn->number = drawing->number ? format_text("%s", drawing->number) : NULL;
    drawn->title = format_text("%s", drawing->title ? drawing->title : "");
    drawn->markup = drawing->markup;
    drawing->markup = NULL;
    drawn->caption = format_text("%s", drawing->caption ? drawing->caption : "");
    drawn->has_pdf = keep_if_whole(canvas, drawing, "pdf", "%%EOF", NULL);
    bool has_svg = keep_if_whole(canvas, drawing, "svg", "</svg>", &drawn->svg);
    if (!(has_svg && drawn->has_pdf) && !canvas->trouble)
        canvas->trouble =
            format_text("Figures are missing, starting with %s: %s. Their data and scripts were "
                        "written; drawing them needs gnuplot 5.2 or later, with cairo for PDF.",
                        drawing->name, ran ? "gnuplot wrote no whole file" : error.message);
    if (drawn->has_pdf && canvas->for_paper)
        save_float(canvas, drawing);
    figure **last = &canvas->figures;
    while (*last)
        last = &(*last)->next;
    if (has_svg || drawn->markup)
        *last = drawn;
    else
        figures_destroy(drawn);
}

void plot_draw(plotter *canvas, plot *drawing)
{
    bool changed = false;
    if (drawing->remark)
        wording_append(&drawing->caption, " ", "%s", drawing->remark);
    plot_set(drawing, "widest_label", ceil(drawing->widest_label));
    plot_set(drawing, "paper", canvas->for_paper);
    if (fflush(drawing->data) != 0 && canvas->status == INV_OK)
        canvas->status = INV_FAIL_MEMORY(&canvas->error);
    if (canvas->status == INV_OK)
        canvas->status = save_inputs(canvas, drawing, &changed);
    if (canvas->status == INV_OK)
        draw(canvas, drawing, changed);
    plot_discard(drawing);
}

void plot_discard(plot *drawing)
{
    fclose(drawing->data);
    char *owned[] = {drawing->name,    drawing->title,   drawing->subtitle, drawing->x_label,
                     drawing->y_label, drawing->caption, drawing->settings, drawing->bytes,
                     drawing->markup,  drawing->remark};
    for (size_t i = 0; i < INV_COUNT(owned); i++)
        free(owned[i]);
    *drawing = (plot){0};
}

void figures_destroy(figure *first)
{
    while (first) {
        figure *drawn = first;
        first = drawn->next;
        free(drawn->name);
        free(drawn->number);
        free(drawn->title);
        free(drawn->markup);
        free(drawn->caption);
        inv_buffer_free(&drawn->svg);
        free(drawn);
    }
}
