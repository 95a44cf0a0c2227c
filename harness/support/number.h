/* Whole numbers in text. */
#ifndef HARNESS_SUPPORT_NUMBER_H
#define HARNESS_SUPPORT_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* True if the text is decimal digits and nothing else, and fits 64 bits. */
static inline bool number_parse(const char *text, size_t length, uint64_t *number)
{
    uint64_t value = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] < '0' || text[i] > '9' || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, text[i] - '0', &value))
            return false;
    }
    *number = value;
    return length > 0;
}

#endif
