/* The pages are protected, and the handler of the fault lets the other thread run. */
#include "harness/conformance/overlap.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LOCK_MILLISECONDS = 1000 };

typedef struct overlap {
    overlap_work *work;
    void *second;
    char *trap;
    size_t bytes;
    int go, done; /* eventfds */
    volatile bool locked;
    struct sigaction before;
} overlap;

/* A signal handler gets no argument. */
static _Thread_local overlap *volatile current;

static void *work_when_told(void *argument)
{
    overlap *self = argument;
    eventfd_t count;
    eventfd_read(self->go, &count);
    self->work(self->second);
    eventfd_write(self->done, 1);
    return NULL;
}

/* Any other fault happens again on return, and is then a crash. */
static void on_fault(int number, siginfo_t *fault, void *context)
{
    (void)context;
    overlap *self = current;
    if (!self || (uintptr_t)fault->si_addr - (uintptr_t)self->trap >= self->bytes) {
        signal(number, SIG_DFL);
        return;
    }
    int kept = errno;
    mprotect(self->trap, self->bytes, PROT_READ | PROT_WRITE);
    eventfd_write(self->go, 1);
    self->locked = poll(&(struct pollfd){self->done, POLLIN, 0}, 1, LOCK_MILLISECONDS) == 0;
    errno = kept;
}

static void run_first(overlap *self, void *first)
{
    current = self;
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO},
              &self->before);
    mprotect(self->trap, self->bytes, PROT_NONE);
    self->work(first);
    mprotect(self->trap, self->bytes, PROT_READ | PROT_WRITE);
    sigaction(SIGSEGV, &self->before, NULL);
    current = NULL;
    /* In case it never touched them. */
    eventfd_write(self->go, 1);
}

inv_status overlap_run(overlap_work *work, void *first, void *second, void *trap, size_t bytes,
                       bool *locked, inv_error *error)
{
    overlap self = {
        work, second, trap, bytes, .go = eventfd(0, EFD_CLOEXEC), .done = eventfd(0, EFD_CLOEXEC)};
    pthread_t other;
    bool started = self.go >= 0 && self.done >= 0 &&
                   (errno = pthread_create(&other, NULL, work_when_told, &self)) == 0;
    inv_status status = started ? INV_OK : INV_FAIL_ERRNO(error, "cannot start a thread");
    if (started) {
        run_first(&self, first);
        pthread_join(other, NULL);
    }
    close(self.go);
    close(self.done);
    *locked = self.locked;
    return status;
}
