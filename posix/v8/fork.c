// Forking a process that runs Node, which neither V8 nor libuv expects. This needs only system calls.
#include "fork.h"

#include "background.h"
#include "termination.h"

#include <errno.h>
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/syscall.h>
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

// Plain fork would run libuv's handler in the child. That opens a pipe on the two lowest free descriptors,
// and at the next fork closes those numbers, even if the script has since reused them. The C library's own
// handlers are not needed, because Node's other threads are idle and hold no lock.
static pid_t fork_without_handlers(void) { return _Fork ? _Fork() : syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0); }

pid_t fork_node(void) {
  share_with_children(0, (uintptr_t)1 << 48);
  pid_t pid = fork_without_handlers();
  int error = errno;
  if (pid == 0) forget_watcher();
  resume_background();
  errno = error;
  return pid;
}
