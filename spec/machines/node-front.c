// A main program for Debian's libnode, as Debian's own `node` is. Unlike that one it imports dlsym, which the
// single executable's start-up code needs, so it lets that code be tested without a self-contained Node.
#include <dlfcn.h>

int main(int argc, char **argv) {
  int (*start)(int, char **) = dlsym(RTLD_DEFAULT, "_ZN4node5StartEiPPc");
  return start(argc, argv);
}
