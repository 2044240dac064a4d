// V8's flags. Node's own way to set them loads much JavaScript, and Node-API has none.
#include "call.h"

#include <dlfcn.h>

CALL(setEngineFlags) {
  // v8::V8::SetFlagsFromString(const char *), which Node exports.
  void (*set)(const char *) =
      (void (*)(const char *))dlsym(RTLD_DEFAULT, "_ZN2v82V818SetFlagsFromStringEPKc");
  if (set) set(text_arg(0));
  return nothing();
}
