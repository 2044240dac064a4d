// The launcher, the single executable and the addon all need to find their program's file.
#pragma once

#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

static inline bool is_script(const char *path) {
  char start[2];
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  if (fd < 0) return false;
  bool script = read(fd, start, sizeof start) == sizeof start && memcmp(start, "#!", sizeof start) == 0;
  close(fd);
  return script;
}

// The full name of the running program, found without /proc, or NULL. The caller frees it. Call it before
// changing directory.
//
// The kernel records the name that was given to exec. If that was a script's, then the program is the
// script's interpreter, and the kernel has put its name in argv[0].
static inline char *own_path_without_proc(char **argv) {
  const char *executed = (const char *)getauxval(AT_EXECFN);
  return realpath(is_script(executed) ? argv[0] : executed, NULL);
}
