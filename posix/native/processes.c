#include "../v8/background.h"
#include "call.h"
#include "signals.h"

#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

// V8 marks its heap MADV_DONTFORK, which would leave the child without one. madvise steps over unmapped holes
// but stops at the kernel's own pages, so a range that holds one of those is halved until it stands alone.
static void share_with_children(uintptr_t start, uintptr_t size) {
  if (madvise((void *)start, size, MADV_DOFORK) == 0 || errno != EINVAL) return;
  if (size <= (uintptr_t)getpagesize()) return;
  share_with_children(start, size / 2);
  share_with_children(start + size / 2, size / 2);
}

pid_t _Fork(void) __attribute__((weak)); // from glibc 2.34

// Plain fork would run libuv's handler, which takes the child's two lowest free descriptors, and closes those
// numbers again at the next fork, whoever has them by then. Node's other threads are idle, and hold no lock.
static pid_t fork_without_handlers(void) { return _Fork ? _Fork() : syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0); }

CALL(fork) {
  sigset_t mask;
  share_with_children(0, (uintptr_t)1 << 48);
  block_all_signals(&mask);
  pid_t pid = fork_without_handlers();
  napi_value result = outcome(pid);
  if (pid == 0) forget_pending_signals();
  sigprocmask(SIG_SETMASK, &mask, NULL);
  resume_background();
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
