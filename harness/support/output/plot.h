/* Draws a figure with gnuplot, as SVG and PDF. It leaves beside them a script that draws both
 * again, with its numbers (NAME.tsv) and its titles (NAME.txt). Users' text goes only into those
 * two, which gnuplot reads as data. */
#ifndef HARNESS_SUPPORT_OUTPUT_PLOT_H
#define HARNESS_SUPPORT_OUTPUT_PLOT_H

#include "base/buffer.h"
#include "harness/support/output/folder.h"

typedef struct figure {
    char *name;   /* of its files, without the ending; safe in a script and a link */
    char *number; /* "Figure 2", or NULL */
    char *title, *caption;
    inv_buffer svg; /* empty if gnuplot drew none */
    char *markup;   /* the same drawing as an element of a page, or NULL */
    bool has_pdf;
    struct figure *next;
} figure;

/* Start with the folder and the prefix, and the rest zero. */
typedef struct plotter {
    report_folder *folder;
    const char *prefix; /* "figures/", or "" */
    bool for_paper;     /* 8.5 cm wide, in 8 points, with no title; and a float, NAME.tex */
    figure *figures;    /* those that were drawn */
    char *trouble;      /* why some were not, or NULL */
    inv_status status;  /* the first failure to write a file */
    inv_error error;
} plotter;

/* A figure being put together. Its strings are new, and plot_draw or plot_discard frees them. */
typedef struct plot {
    const char *script; /* in plots/, without ".gp" */
    char *name;
    char *title, *subtitle, *x_label, *y_label; /* each may be NULL */
    char *caption;                              /* says all that the title and the subtitle do */
    char *remark;                               /* sentences that end the caption, or NULL */
    const char *number;                         /* not freed */
    bool synthetic; /* said inside the figure, even if it has no title */
    char *markup;
    char *settings;      /* assignments to the script's variables, or NULL */
    FILE *data;          /* write a line of column names, then the rows, with tabs between fields */
    double widest_label; /* in pixels */
    char *bytes;
    size_t size;
} plot;

/* The name is `kind`, then each part that is not NULL, made safe. */
void plot_begin(plot *drawing, const char *script, const char *kind, const char *part,
                const char *second_part);
void plot_set(plot *drawing, const char *variable, double value);
/* The text, cut to fit a label. */
char *plot_label(const char *text);
/* Writes a tab, unless the field is a row's first, and the text, cut to fit a label. */
void plot_put_text(plot *drawing, bool first, const char *text);
/* If gnuplot is missing or fails, the data and the script are still written. */
void plot_draw(plotter *canvas, plot *drawing);
void plot_discard(plot *drawing);

/* A stream that writes into a new string, which is whole once the stream is closed. */
FILE *plot_open_text(char **bytes, size_t *size);

void figures_destroy(figure *first);

#endif
