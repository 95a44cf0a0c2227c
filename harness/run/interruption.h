/* What a run says when Ctrl-C, or SIGTERM, ends it. */
#ifndef HARNESS_RUN_INTERRUPTION_H
#define HARNESS_RUN_INTERRUPTION_H

/* From now on this process prints the command, with --out and the flag added, before the signal
 * ends it. A signal that is ignored stays so. Does nothing for a NULL command. */
void interruption_advise(const char *command, const char *folder, const char *flag);
/* Takes that back. */
void interruption_forget(void);

#endif
