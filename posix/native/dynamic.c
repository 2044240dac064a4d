// Shared libraries and raw memory. An address is a BigInt, and a failure to link is dlerror's text.
#include "../v8/heap-limit.h"
#include "../v8/symbols.h"
#include "call.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

static void *address_arg(int position) { return (void *)(intptr_t)int_arg(position); }

static napi_value address(const void *pointer) {
  napi_value value;
  napi_create_bigint_uint64(env, (uintptr_t)pointer, &value);
  return value;
}

CALL(dlopen) {
  const char *file = optional_text_arg(0);
  int flags = (bool_arg(1) ? RTLD_LAZY : RTLD_NOW) | (bool_arg(2) ? RTLD_GLOBAL : RTLD_LOCAL);
  restore_stderr();
  // v8/symbols.c explains why deep binding is only the second choice.
  if (!hide_node_symbols()) flags |= RTLD_DEEPBIND;
  void *handle = dlopen(file, flags);
  return handle ? address(handle) : text(dlerror());
}

// A script that asks the running program for one of Node's symbols gets it, if nothing else has the name.
CALL(dlsym) {
  void *handle = address_arg(0);
  const char *name = text_arg(1);
  dlerror();
  void *symbol = dlsym(handle, name);
  const char *message = dlerror();
  napi_value problem = message ? text(message) : NULL;
  if (problem && handle == dlopen(NULL, RTLD_LAZY)) symbol = find_hidden_symbol(name);
  return symbol || !problem ? address(symbol) : problem;
}

CALL(addressOfBytes) { return address(bytes_arg(0).data); }

CALL(memoryAt) {
  napi_value memory;
  if (napi_create_external_arraybuffer(env, address_arg(0), int_arg(1), NULL, NULL, &memory) != napi_ok)
    refuse(EINVAL);
  return memory;
}

CALL(strlen) { return number(strlen(address_arg(0))); }

CALL(flushStreams) { return outcome(fflush(NULL)); }
