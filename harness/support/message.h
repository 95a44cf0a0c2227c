/* Messages and progress, on standard error. */
#ifndef HARNESS_SUPPORT_MESSAGE_H
#define HARNESS_SUPPORT_MESSAGE_H

#include "base/error.h"

/* Prints one line. Control characters, which users' text may hold, are shown as \xNN. */
void message(const char *format, ...) INV_PRINTF(1, 2);

/* Seconds on a clock that never steps back. */
double seconds_now(void);

typedef struct progress {
    double started, shown;
} progress;

void progress_begin(progress *bar);
/* Shows the share done (0 to 1, or negative if unknown), the time left and what is being done. On
 * a terminal it redraws one line; elsewhere it prints a line every few seconds. */
void progress_show(progress *bar, double share, const char *format, ...) INV_PRINTF(3, 4);
/* The same while one piece of work has taken `waited` of at most `limit` seconds. `share` is that
 * before it. The time left is shown only as long as the wait is small beside it. */
void progress_show_wait(progress *bar, double share, double waited, double limit, const char *what);
void progress_end(const progress *bar);

#endif
