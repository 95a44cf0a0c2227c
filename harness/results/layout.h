/* The keys of results.json. Only results/ uses these. */
#ifndef HARNESS_RESULTS_LAYOUT_H
#define HARNESS_RESULTS_LAYOUT_H

#include "harness/support/shape.h"

extern const shape_member layout_run[], layout_machine[], layout_method[];

#endif
