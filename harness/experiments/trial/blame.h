/* Says where a contender's process is, or was when it failed. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_BLAME_H
#define HARNESS_EXPERIMENTS_TRIAL_BLAME_H

#include "harness/experiments/trial/trial.h"

/* What a process has been asked for. */
typedef struct task {
    const char *doing;  /* "building the index", or with a step, "timing" */
    const step *at;     /* or NULL */
    const variant *how; /* with a step */
} task;

/* New text, such as `in decode of codec "mine", at term 3, while checking the index`. */
char *blame_place(const contender *who, const task *asked);
/* If the method has a loaded plugin, ends its error with the command that checks that. */
void blame_plugin(contender *who);

#endif
