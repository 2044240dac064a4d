// build/limpet: runs the system's Node on the boot script beside it.
#include "../own-path.h"
#include "prepare.h"

#include <errno.h>
#include <limits.h>
#include <node_version.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *own_folder(char **argv) {
  static char link[PATH_MAX];
  char *path = readlink("/proc/self/exe", link, sizeof link - 1) < 0 ? own_path_without_proc(argv) : link;
  if (!path) fail("cannot find its own folder");
  *strrchr(path, '/') = 0;
  return path;
}

static char *file_in(const char *folder, const char *name) {
  char *path = concatenate(folder, name);
  if (access(path, R_OK) < 0) fail(path);
  return path;
}

int main(int argc, char **argv) {
  // Node 24 began to reserve half a gigabyte more for compiled code.
  if (NODE_MAJOR_VERSION < 24)
    require_room(750000, 30000);
  else
    require_room(1260000, 600000);
  char **arguments = allocate((MOST_FLAGS + argc + 4) * sizeof *arguments), **out = arguments;
  *out++ = argc ? argv[0] : "limpet";
  out = add_flags(out, argv);
  *out++ = "--";
  const char *folder = own_folder(argv);
  *out++ = file_in(folder, "/boot.cjs");
  for (int i = 1; i < argc; i++) *out++ = argv[i];
  *out = NULL;

  // Preloading the addon lets it speed up Node's own start. LD_PRELOAD cannot hold a name with these
  // characters.
  bool preloads = !getenv("LD_PRELOAD") && !strpbrk(folder, " :$");
  char **variables = prepare_for_node(preloads ? file_in(folder, "/posix.node") : NULL);
  execve(NODE_EXECUTABLE, arguments, variables);
  // The `node` on PATH may be a wrapper, which could not load the addon, so the LD_PRELOAD variable is
  // skipped.
  if (errno == ENOENT) execvpe("node", arguments, variables + preloads);
  fail("cannot run node");
}
