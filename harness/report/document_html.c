/* Writes a report as one page that needs no other file and fetches nothing. Its one script only
 * adds the controls. */
#include "harness/report/document.h"
#include "harness/results/caveats.h"
#include "harness/support/output/escape.h"

#include <stdlib.h>
#include <string.h>

static void write_chapter(const chapter *part, FILE *out)
{
    fprintf(out, "<section id=\"%s\">\n<h2>%s</h2>\n", part->id, part->heading);
    for (size_t i = 0; i < part->sentences.count; i++) {
        fputs(i ? "<li>" : "<ul>\n<li>", out);
        escape_html(part->sentences.at[i], out);
        fputs(i + 1 < part->sentences.count ? "</li>\n" : "</li>\n</ul>\n", out);
    }
    for (const table *sheet = part->tables; sheet; sheet = sheet->next)
        table_write_html(sheet, out);
    page_write_gallery(part->figures, out);
    fputs("</section>\n", out);
}

/* Ends an element's start tag with the method's name as its value, and writes its label. */
static void write_choice(const results *run, const results_method *method, FILE *out)
{
    fputs(" value=\"", out);
    escape_html(method->name, out);
    fputs("\">", out);
    escape_html(caveat_method_label(run, method), out);
}

static void write_controls(const results *run, FILE *out)
{
    fputs("<details id=\"controls\" hidden>\n<summary>Choose methods and baseline</summary>\n"
          "<p><button type=\"button\" value=\"all\">all</button> "
          "<button type=\"button\" value=\"none\">none</button>\n",
          out);
    for (size_t i = 0; i < run->method_count; i++) {
        fputs("<label><input type=\"checkbox\" autocomplete=\"off\" checked", out);
        write_choice(run, &run->methods[i], out);
        fputs("</label>\n", out);
    }
    fputs("</p>\n<p><label>Baseline <select autocomplete=\"off\">\n", out);
    for (size_t i = 0; i < run->method_count; i++) {
        fputs(&run->methods[i] == run->baseline ? "<option selected" : "<option", out);
        write_choice(run, &run->methods[i], out);
        fputs("</option>\n", out);
    }
    fputs("</select></label> <span class=\"note\">Click a column's title to sort by it. Point at a "
          "mark in a figure for its numbers.</span></p>\n</details>\n",
          out);
}

static void write_config(const cJSON *config, FILE *out)
{
    char *text = config ? cJSON_Print(config) : NULL;
    if (!text)
        return;
    fputs("<section id=\"config\">\n<h3>The config</h3>\n<pre>", out);
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        fprintf(out, "%*s", (int)strspn(line, "\t"), "");
        for (char *tab = line; (tab = strchr(tab, '\t'));)
            *tab = ' ';
        escape_html(line, out);
        fputc('\n', out);
    }
    fputs("</pre>\n</section>\n", out);
    free(text);
}

static void write_header(const document *report, FILE *out)
{
    fputs("<header>\n<h1>invbench report: ", out);
    escape_html(report->run.name, out);
    fputs("</h1>\n<p>", out);
    escape_html(report->run.machine.cpu, out);
    fputs(report->run.created ? " · " : "", out);
    escape_html(report->run.created, out);
    fputs("</p>\n<p>“The paper” is ", out);
    escape_html(report->printed.citation, out);
    fputs(".</p>\n<nav>", out);
    for (const chapter *const *part = report->order; *part; part++)
        fprintf(out, "<a href=\"#%s\">%s</a> ", (*part)->id, (*part)->heading);
    fputs("</nav>\n</header>\n", out);
}

void document_write_html(const document *report, FILE *out)
{
    page_write_scripted_head("invbench report: ", report->run.name, &report->style, out);
    write_header(report, out);
    write_controls(&report->run, out);
    fputs("<main>\n", out);
    for (const chapter *const *part = report->order; *part; part++) {
        write_chapter(*part, out);
        if (*part == &report->chapters[CHAPTER_SETUP])
            write_config(report->run.config, out);
    }
    fprintf(out, "</main>\n<script>\n%s</script>\n</body>\n</html>\n",
            (const char *)report->script.data);
}
