/* What the Pareto figures, the sweeps and Figure 7 share. */
#include "harness/report/figures/points.h"

#include "harness/results/caveats.h"
#include "harness/results/marks.h"

scatter_point *points_add(point_list *list, double x, reading y, unit in)
{
    scatter_point *point = APPEND(&list->memory, list->figure.points, list->figure.count);
    y = y.has_interval ? y : reading_exact(y.value);
    *point = (scatter_point){
        .x = x, .y = y.value / in.size, .low = y.low / in.size, .high = y.high / in.size};
    return point;
}

void points_set_method(point_list *list, scatter_point *point, const view *shown,
                       const results_method *method, const char *signs)
{
    char *title = caveat_method_title(shown->run, method);
    wording_append(&title, "", "%s", signs);
    mark look = marks_of(shown->run, method);
    point->name = arena_keep(&list->memory, title);
    point->label = arena_keep(&list->memory, plot_label(title));
    point->key = method->name;
    point->colour = look.colour;
    point->shape = look.shape;
    point->strong = view_highlights(shown, method->name);
    point->curve = method->sweep.of;
    point->order = method->sweep.value;
}

double points_space(const results *run, const char *collection, const results_method *method,
                    const char *metric)
{
    return record_metric(
        results_find(run, (results_key){"space", collection, .method = method->name}), metric);
}

void points_name_data(plot *drawing, const results_collection *collection)
{
    drawing->subtitle = caveat_collection_label(collection);
    drawing->remark = caveat_collection_notes(collection);
    drawing->synthetic = collection->synthetic;
}
