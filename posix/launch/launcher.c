// build/limpet: runs the system's Node on the boot script beside it.
#include "prepare.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

static char *boot_script(void) {
  static char path[PATH_MAX];
  if (readlink("/proc/self/exe", path, sizeof path - 1) < 0 && !realpath((char *)getauxval(AT_EXECFN), path))
    fail("cannot find its own folder");
  *strrchr(path, '/') = 0;
  char *script = concatenate(path, "/boot.cjs");
  if (access(script, R_OK) < 0) fail(script);
  return script;
}

int main(int argc, char **argv) {
  require_room(750000, 30000); // Node 20's needs; later versions have greater ones
  char **arguments = allocate((MOST_FLAGS + argc + 4) * sizeof *arguments), **out = arguments;
  *out++ = argc ? argv[0] : "limpet";
  out = add_flags(out, argv);
  *out++ = "--";
  *out++ = boot_script();
  for (int i = 1; i < argc; i++) *out++ = argv[i];
  *out = NULL;

  char **variables = prepare_for_node();
  execve(NODE_EXECUTABLE, arguments, variables);
  if (errno == ENOENT) execvpe("node", arguments, variables);
  fail("cannot run node");
}
