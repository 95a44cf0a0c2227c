/* A signal handler gets no argument and may not format, so its text is kept ready here. */
#include "harness/run/interruption.h"

#include "base/error.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const int signals[] = {SIGINT, SIGTERM};

static char *advice;
static pid_t adviser; /* its children inherit the handler */

static void advise_and_end(int number)
{
    if (advice && getpid() == adviser)
        (void)!write(STDERR_FILENO, advice, strlen(advice));
    signal(number, SIG_DFL);
    raise(number);
}

static void replace_advice(char *text)
{
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    for (size_t i = 0; i < INV_COUNT(signals); i++)
        sigaddset(&held, signals[i]);
    sigprocmask(SIG_BLOCK, &held, &before);
    free(advice);
    advice = text;
    adviser = getpid();
    for (size_t i = 0; i < INV_COUNT(signals); i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaction(signals[i],
                      &(struct sigaction){.sa_handler = text ? advise_and_end : SIG_DFL}, NULL);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
}

void interruption_advise(const char *command, const char *folder, const char *flag)
{
    if (!command)
        return;
    char *word = path_for_shell(folder);
    replace_advice(
        format_text("\ninvbench: interrupted; to go on from the last finished step, run:\n"
                    "  %s --out %s %s\n",
                    command, word, flag));
    free(word);
}

void interruption_forget(void)
{
    if (advice)
        replace_advice(NULL);
}
