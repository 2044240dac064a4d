#include "call.h"
#include "signals.h"

#include <poll.h>

// Signals stay blocked from the look at the pending ones until ppoll is asleep, so none can slip in between.
CALL(poll) {
  Bytes entries = bytes_arg(0);
  nfds_t count = entries.size / sizeof(struct pollfd);
  double milliseconds = real_arg(1);
  if (milliseconds == 0) return outcome(poll(entries.data, count, 0));

  struct timespec timeout, *limit = NULL;
  if (milliseconds > 0 && milliseconds < 1e18) {
    timeout.tv_sec = milliseconds / 1e3;
    double nanoseconds = (milliseconds - timeout.tv_sec * 1e3) * 1e6;
    timeout.tv_nsec = nanoseconds < 0 ? 0 : nanoseconds > 999999999 ? 999999999 : nanoseconds;
    limit = &timeout;
  }
  sigset_t mask;
  block_all_signals(&mask);
  // Children's ends must wake the shell even if its parent left SIGCHLD blocked.
  sigset_t while_asleep = mask;
  sigdelset(&while_asleep, SIGCHLD);
  napi_value result =
      signals_are_pending() ? failure(EINTR) : outcome(ppoll(entries.data, count, limit, &while_asleep));
  sigprocmask(SIG_SETMASK, &mask, NULL);
  return result;
}
