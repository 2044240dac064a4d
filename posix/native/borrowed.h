// Calling a library that Node carries, such as OpenSSL. Its functions are looked up when they are first
// needed, so they cost nothing at start-up, and a Node that lacks them can still run other scripts. They are
// declared by hand, because the Node that runs the addon need not be the one whose headers built it.
//
//   #define FUNCTIONS(F) F(int, inflateEnd, Stream *)
//   BORROW(FUNCTIONS)
//
// That defines `lib.inflateEnd`, and `borrow`, which fills `lib` and returns the name of a missing function.
#pragma once

#include "../v8/symbols.h"
#include "call.h"

#define BORROWED_FIELD(result, name, ...) result (*name)(__VA_ARGS__);
#define BORROWED_NAME(result, name, ...) #name,

#define BORROW(FUNCTIONS)                                                                                    \
  static struct { FUNCTIONS(BORROWED_FIELD) } lib;                                                           \
  static const char *borrow(void) {                                                                          \
    static const char *const names[] = {FUNCTIONS(BORROWED_NAME)};                                           \
    return find_node_functions(COUNT(names), names, (void **)&lib);                                          \
  }

static inline void *handle_arg(int position) { return (void *)(intptr_t)int_arg(position); }

static inline napi_value handle(const void *pointer) {
  napi_value value;
  napi_create_bigint_int64(env, (intptr_t)pointer, &value);
  return value;
}
