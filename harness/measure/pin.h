/* Pins the process, and so its later children, to one CPU. */
#ifndef HARNESS_MEASURE_PIN_H
#define HARNESS_MEASURE_PIN_H

#include "harness/config/measure.h"

typedef struct pin {
    int cpu;           /* the operating system's number for it */
    unsigned allowed;  /* the CPUs that the process could use before */
    unsigned siblings; /* other hardware threads of its core */
    bool busy;         /* another program, or another run, was using its core */
} pin;

/* `wanted` is a CPU that the process is allowed, or PIN_AUTO for the last such CPU of the fastest
 * kind whose core is free: the first ones tend to serve the interrupts. Reads the binding back.
 * Other runs keep off that core until this process and its children have ended. */
inv_status pin_process(int wanted, pin *pinned, inv_error *error);

#endif
