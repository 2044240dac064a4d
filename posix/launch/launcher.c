// build/limpet: runs the system's Node on the boot script beside it.
#include "prepare.h"

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

static const char *own_folder(void) {
  static char path[PATH_MAX];
  if (readlink("/proc/self/exe", path, sizeof path - 1) < 0 && !realpath((char *)getauxval(AT_EXECFN), path))
    fail("cannot find its own folder");
  *strrchr(path, '/') = 0;
  return path;
}

static char *file_in(const char *folder, const char *name) {
  char *path = concatenate(folder, name);
  if (access(path, R_OK) < 0) fail(path);
  return path;
}

int main(int argc, char **argv) {
  require_room(750000, 30000); // Node 20's needs; later versions have greater ones
  char **arguments = allocate((MOST_FLAGS + argc + 4) * sizeof *arguments), **out = arguments;
  *out++ = argc ? argv[0] : "limpet";
  out = add_flags(out, argv);
  *out++ = "--";
  const char *folder = own_folder();
  *out++ = file_in(folder, "/boot.cjs");
  for (int i = 1; i < argc; i++) *out++ = argv[i];
  *out = NULL;

  // Loaded first, the addon speeds up Node's own start. LD_PRELOAD has no quoting.
  bool preloads = !getenv("LD_PRELOAD") && !strpbrk(folder, " :$");
  char **variables = prepare_for_node(preloads ? file_in(folder, "/posix.node") : NULL);
  execve(NODE_EXECUTABLE, arguments, variables);
  // This one may be a wrapper, which is no place for the addon.
  if (errno == ENOENT) execvpe("node", arguments, variables + preloads);
  fail("cannot run node");
}
