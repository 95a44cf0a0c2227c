/* A fixed piece of work whose time tells how fast the machine is at this moment. It shares no code
 * with any codec and has no vector form, so a change to those cannot move it. */
#ifndef HARNESS_MEASURE_CALIBRATION_H
#define HARNESS_MEASURE_CALIBRATION_H

/* Goes up whenever the work changes, since its old times then mean nothing. */
#define CALIBRATION_WORKLOAD 1

typedef struct calibration calibration;

/* Release with free. */
calibration *calibration_create(void);
/* Repeats the work for about this long, at least once, and returns the nanoseconds of one pass. */
double calibration_time(calibration *self, double seconds);

#endif
