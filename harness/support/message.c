/* Writes each line with one call, so that lines of several processes do not mix. */
#include "harness/support/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { LINE_BYTES = 4096 };

static const char erase_line[] = "\r\033[K";

static bool on_terminal(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && terminal && strcmp(terminal, "dumb") != 0;
}

static void print_line(const char *text, size_t width, const char *ending)
{
    char shown[4 * LINE_BYTES];
    size_t size = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (size >= width && (*at & 0xC0) != 0x80)
            break;
        if (*at < ' ' || *at == 127)
            size += (size_t)snprintf(shown + size, 5, "\\x%02X", *at);
        else
            shown[size++] = (char)*at;
    }
    fprintf(stderr, "%s%.*s%s", on_terminal() ? erase_line : "", (int)size, shown, ending);
}

void message(const char *format, ...)
{
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    print_line(text, SIZE_MAX, "\n");
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress_begin(progress *bar)
{
    bar->started = seconds_now();
    bar->shown = bar->started;
}

static int print_duration(char *out, size_t room, double seconds)
{
    if (seconds < 100)
        return snprintf(out, room, "%.0f s", seconds);
    if (seconds < 6000)
        return snprintf(out, room, "%.0f min", seconds / 60);
    return snprintf(out, room, "%.1f h", seconds / 3600);
}

static bool is_due(progress *bar)
{
    double now = seconds_now();
    /* A log of a long job gets ever fewer lines. */
    if (now - bar->shown < 0.1 ||
        (!on_terminal() && now - bar->shown < 2 + (now - bar->started) / 20))
        return false;
    bar->shown = now;
    return true;
}

static void draw(const char *text)
{
    bool terminal = on_terminal();
    struct winsize window = {0};
    if (terminal && (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0))
        window.ws_col = 80;
    print_line(text, terminal ? window.ws_col - 1U : SIZE_MAX, terminal ? "" : "\n");
}

void progress_show(progress *bar, double share, const char *format, ...)
{
    if (!is_due(bar))
        return;
    double spent = bar->shown - bar->started;
    char text[LINE_BYTES];
    char duration[32];
    int size;
    if (share > 0) {
        share = share < 1 ? share : 1;
        print_duration(duration, sizeof duration, spent * (1 - share) / share);
        size = snprintf(text, sizeof text, "[%3.0f%%, about %s left] ", 100 * share, duration);
    } else {
        print_duration(duration, sizeof duration, spent);
        size = snprintf(text, sizeof text, "[%s so far] ", duration);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + size, sizeof text - (size_t)size, format, arguments);
    va_end(arguments);
    draw(text);
}

void progress_show_wait(progress *bar, double share, double waited, double limit, const char *what)
{
    if (!is_due(bar))
        return;
    double left = share > 0 ? (bar->shown - bar->started - waited) * (1 - share) / share : 0;
    char durations[2][32];
    char text[LINE_BYTES];
    bool estimates = left > 10 * waited;
    print_duration(durations[0], sizeof durations[0], waited);
    print_duration(durations[1], sizeof durations[1], estimates ? left : limit);
    if (estimates)
        snprintf(text, sizeof text, "[%3.0f%%, about %s left; waiting %s] %s", 100 * share,
                 durations[1], durations[0], what);
    else
        snprintf(text, sizeof text, "[waiting %s, limit %s] %s", durations[0], durations[1], what);
    draw(text);
}

void progress_end(const progress *bar)
{
    if (bar->shown > bar->started && on_terminal())
        fputs(erase_line, stderr);
}
