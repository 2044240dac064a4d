// Runs the arm64 program PROGRAM under qemu-user, with the libraries in ROOT. It stands in for the kernel's
// binfmt_misc, which a test may not set up. It is linked statically, so that it can pass on an LD_PRELOAD
// that is meant for PROGRAM alone.
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv) {
  char **words = calloc(argc + 9, sizeof *words), **out = words;
  *out++ = QEMU;
  *out++ = "-L", *out++ = ROOT;
  *out++ = "-0", *out++ = argv[0];
  if (getenv("LD_PRELOAD")) {
    *out++ = "-E";
    if (asprintf(out++, "LD_PRELOAD=%s", getenv("LD_PRELOAD")) < 0) return 126;
    unsetenv("LD_PRELOAD");
  }
  *out++ = PROGRAM;
  for (int i = 1; i < argc; i++) *out++ = argv[i];
  execv(QEMU, words);
  perror(QEMU);
  return 126;
}
