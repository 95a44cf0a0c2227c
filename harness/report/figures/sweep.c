/* The size of an index against the option that a method sweeps. */
#include "harness/report/figures/figures.h"
#include "harness/report/figures/points.h"
#include "harness/results/caveats.h"
#include "harness/results/lineage.h"

#include <math.h>
#include <stdlib.h>

/* Returns whether the sizes include frequencies. */
static bool gather(point_list *list, const view *shown, const char *collection, const char *sweep)
{
    const results *run = shown->run;
    bool has_freqs = false;
    for (const results_method *at = run->methods; at < run->methods + run->method_count; at++) {
        double freqs = points_space(run, collection, at, "freqs_bpi");
        double bits = points_space(run, collection, at, "docs_bpi") + fmax(freqs, 0);
        if (!wording_is(at->sweep.of, sweep) || !(bits > 0))
            continue;
        scatter_point *point =
            points_add(list, at->sweep.value, reading_exact(bits), (unit){.size = 1});
        points_set_method(list, point, shown, at, "");
        point->label = arena_keep(&list->memory, format_text("%.10g", at->sweep.value));
        point->details = arena_keep(&list->memory, format_text("%.3f bits a posting", bits));
        has_freqs |= !isnan(freqs);
    }
    return has_freqs;
}

static void draw_sweep(plotter *canvas, const view *shown, const results_collection *collection,
                       const results_method *first)
{
    point_list list = {.figure = {.x_kind = AXIS_BINARY, AXIS_TIGHT, "value", "bpi"}};
    bool has_freqs = gather(&list, shown, collection->name, first->sweep.of);
    if (list.figure.count > 0) {
        plot drawing;
        plot_begin(&drawing, "scatter", "sweep", first->sweep.of, collection->name);
        points_name_data(&drawing, collection);
        const char *symbol = lineage_swept_option(first);
        char *name = arena_keep(
            &list.memory, lineage_family_label(first, caveat_method_label(shown->run, first)));
        char *makeup = arena_keep(&list.memory, caveat_method_makeup(shown->run, first));
        drawing.x_label = format_text("%s", symbol);
        if (!wording_is(symbol, first->sweep.option))
            wording_append(&drawing.x_label, " ", "(%s)", first->sweep.option);
        drawing.y_label = format_text("docIDs%s [bpi]", has_freqs ? " + freqs" : "");
        drawing.title = format_text("Size against %s", drawing.x_label);
        drawing.caption =
            format_text("The size of %s on %s, against %s.%s%s", name, drawing.subtitle,
                        drawing.x_label, makeup ? " " : "", makeup ? makeup : "");
        wording_append(&drawing.subtitle, "; ", "%s", name);
        scatter_arrange(&list.figure);
        scatter_draw(canvas, &drawing, &list.figure);
    }
    arena_free(&list.memory);
}

static bool opens_sweep(const results *run, const results_method *method)
{
    for (const results_method *earlier = run->methods; earlier < method; earlier++)
        if (wording_is(earlier->sweep.of, method->sweep.of))
            return false;
    return method->sweep.of != NULL;
}

void figures_draw_sweeps(plotter *canvas, const view *shown)
{
    const results *run = shown->run;
    for (size_t i = 0; i < run->method_count; i++)
        for (size_t at = 0; at < run->collection_count && opens_sweep(run, &run->methods[i]); at++)
            draw_sweep(canvas, shown, &run->collections[at], &run->methods[i]);
}
