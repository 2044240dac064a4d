// A patch is a place where the addon uses more of V8 or Node than Node-API offers. Node exports V8's C++
// functions, so a patch finds what it needs by its mangled name. Those names change between versions. When
// one is missing the patch records why and does nothing, and `limpet --version --verbose` shows the reason.
#pragma once

#include <stdbool.h>

// patches.c has their names, and patches.ts says what happens without each.
typedef enum {
  FLAGS,
  BACKGROUND,
  HUGE_PAGES,
  YOUNG_SPACE,
  HEAP_LIMIT,
  COLLECTIONS,
  STACKS,
  SYMBOLS,
  TERMINATION,
  PATCH_COUNT
} Patch;

// False if the patch has been given up, or if the variable LIMPET_NO_PATCHES names it.
bool is_usable(Patch patch);
// Records why the patch cannot work, unless it already has a reason. Returns false.
bool give_up(Patch patch, const char *reason);
// The address of a symbol that the patch needs. If Node lacks it, gives the patch up and returns NULL.
void *need_symbol(Patch patch, const char *name);
// The v8::Isolate that this thread is running, or NULL as for need_symbol.
void *need_isolate(Patch patch);
// Replaces a virtual method of one of Node's classes. `table` and `method` are the mangled names of the
// class's virtual table and of the method. Returns the old method, or NULL as for need_symbol.
void *replace_method(Patch patch, const char *table, const char *method, void *replacement);
