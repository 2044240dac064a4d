#include "../v8/fork.h"
#include "call.h"
#include "signals.h"

#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

CALL(fork) {
  sigset_t mask;
  block_all_signals(&mask);
  pid_t pid = fork_node();
  napi_value result = outcome(pid);
  if (pid == 0) forget_pending_signals();
  sigprocmask(SIG_SETMASK, &mask, NULL);
  return result;
}

CALL(waitpid) {
  int status = 0;
  pid_t pid = waitpid(int_arg(0), &status, int_arg(1));
  return pid < 0 ? failure(errno) : TUPLE(number(pid), number(status));
}

CALL(pidfdOpen) { return outcome(syscall(SYS_pidfd_open, (pid_t)int_arg(0), 0)); }
CALL(exit) { _exit(int_arg(0)); }
CALL(getpid) { return number(getpid()); }
CALL(getppid) { return number(getppid()); }
CALL(getpgid) { return outcome(getpgid(int_arg(0))); }
CALL(setpgid) { return outcome(setpgid(int_arg(0), int_arg(1))); }
CALL(getsid) { return outcome(getsid(int_arg(0))); }
CALL(setsid) { return outcome(setsid()); }
