// Shared libraries and raw memory. An address is a BigInt, and a failure to link is dlerror's text.
#include "../v8/engine.h"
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
  restore_stderr();
  void *handle = dlopen(optional_text_arg(0),
                        (bool_arg(1) ? RTLD_LAZY : RTLD_NOW) | (bool_arg(2) ? RTLD_GLOBAL : RTLD_LOCAL));
  return handle ? address(handle) : text(dlerror());
}

CALL(dlsym) {
  dlerror();
  void *symbol = dlsym(address_arg(0), text_arg(1));
  const char *problem = dlerror();
  return problem ? text(problem) : address(symbol);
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
