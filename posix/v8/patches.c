#include "patches.h"

#include "../native/call.h"
#include "segments.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The length of a virtual table is not known. The methods that we replace come well before this index.
enum { MOST_METHODS = 48 };

static const char *const names[PATCH_COUNT] = {
    [FLAGS] = "flags",
    [BACKGROUND] = "background",
    [HUGE_PAGES] = "huge-pages",

    [YOUNG_SPACE] = "young-space",
    [HEAP_LIMIT] = "heap-limit",
    [COLLECTIONS] = "collections",
    [STACKS] = "stacks",
    [SYMBOLS] = "symbols",
    [TERMINATION] = "termination",
};

static const char *reasons[PATCH_COUNT];

static bool is_listed(const char *list, const char *name) {
  for (size_t length; *list; list += length + (list[length] == ',')) {
    length = strcspn(list, ",");
    if (length == strlen(name) && strncmp(list, name, length) == 0) return true;
  }
  return false;
}

// The variable is read once, so that a script which sets it for its children does not affect itself.
static void read_switches(void) {
  static bool done;
  const char *list = done ? NULL : getenv("LIMPET_NO_PATCHES");
  done = true;
  for (Patch patch = 0; list && patch < PATCH_COUNT; patch++)
    if (is_listed(list, names[patch]) || is_listed(list, "all"))
      reasons[patch] = "LIMPET_NO_PATCHES names it";
}

bool is_usable(Patch patch) {
  read_switches();
  return !reasons[patch];
}

bool give_up(Patch patch, const char *reason) {
  if (is_usable(patch)) reasons[patch] = reason;
  return false;
}

void *need_symbol(Patch patch, const char *name) {
  if (!is_usable(patch)) return NULL;
  void *address = dlsym(RTLD_DEFAULT, name);
  char *reason;
  if (!address)
    give_up(patch, asprintf(&reason, "this Node lacks %s", name) < 0 ? "this Node lacks a symbol" : reason);
  return address;
}

void *need_isolate(Patch patch) {
  void *(*current)(void) = need_symbol(patch, "_ZN2v87Isolate10GetCurrentEv");
  return current ? current() : NULL;
}

void *replace_method(Patch patch, const char *table, const char *method, void *replacement) {
  void **slots = need_symbol(patch, table), *old = need_symbol(patch, method);
  if (!old) return NULL;
  for (int i = 0; i < MOST_METHODS; i++) {
    if (slots[i] != old) continue;
    if (overwrite_pointer(slots + i, replacement)) return old;
    give_up(patch, "the system does not let Node's tables be changed");
    return NULL;
  }
  give_up(patch, "the method is not in this Node's virtual table");
  return NULL;
}

// Returns why the patch of this name is not in use, or undefined if nothing is wrong with it.
CALL(patchProblem) {
  const char *name = text_arg(0);
  for (Patch patch = 0; patch < PATCH_COUNT; patch++)
    if (strcmp(names[patch], name) == 0) return is_usable(patch) ? nothing() : text(reasons[patch]);
  refuse(EINVAL);
}
