// Setting V8's flags after it has started.
#include "engine.h"

#include "../native/call.h"
#include "patches.h"

static void (*set_flags)(const char *);

bool can_set_engine_flags(void) {
  if (!set_flags) set_flags = need_symbol(FLAGS, "_ZN2v82V818SetFlagsFromStringEPKc");
  return set_flags;
}

void set_engine_flags(const char *flags) {
  if (can_set_engine_flags()) set_flags(flags);
}

CALL(setEngineFlags) {
  set_engine_flags(text_arg(0));
  return boolean(can_set_engine_flags());
}
