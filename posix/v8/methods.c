#include "methods.h"

#include <dlfcn.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

// A table's length is not known. One that has the method has it sooner than this.
enum { MOST_METHODS = 48 };

void *replace_method(const char *table, const char *method, void *replacement) {
  void **slots = dlsym(RTLD_DEFAULT, table), *old = dlsym(RTLD_DEFAULT, method);
  for (int i = 0; slots && old && i < MOST_METHODS; i++) {
    if (slots[i] != old) continue;
    uintptr_t page = getpagesize();
    if (mprotect((void *)((uintptr_t)(slots + i) & -page), page, PROT_READ | PROT_WRITE) < 0) return NULL;
    slots[i] = replacement;
    return old;
  }
  return NULL;
}
