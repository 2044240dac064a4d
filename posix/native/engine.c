// What Node-API lacks of V8: its flags, and what happens when its heap is full. Node exports V8's C++
// functions, so each is looked up by its mangled name, and is done without if it is not there.
#include "call.h"
#include "signals.h"

#include <dlfcn.h>
#include <unistd.h>

enum { HEADROOM = 256 << 20, MOST_REPRIEVES = 4 };

CALL(setEngineFlags) {
  void (*set)(const char *) = dlsym(RTLD_DEFAULT, "_ZN2v82V818SetFlagsFromStringEPKc");
  if (set) set(text_arg(0));
  return nothing();
}

static bool heap_filled;

// Gives the script room to raise an error and run its clean-ups.
static size_t near_heap_limit(void *data, size_t limit, size_t initial_limit) {
  (void)data;
  heap_filled = true;
  raise_interrupt_word();
  return limit < initial_limit + (size_t)MOST_REPRIEVES * HEADROOM ? limit + HEADROOM : limit;
}

static void out_of_memory(const char *where, const void *details) {
  static const char message[] = "limpet: out of memory\n";
  (void)where;
  (void)details;
  _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? 2 : 1);
}

CALL(watchHeap) {
  void *(*current)(void) = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate10GetCurrentEv");
  void (*on_limit)(void *, typeof(near_heap_limit), void *) =
      dlsym(RTLD_DEFAULT, "_ZN2v87Isolate24AddNearHeapLimitCallbackEPFmPvmmES1_");
  void (*on_failure)(void *, typeof(out_of_memory)) =
      dlsym(RTLD_DEFAULT, "_ZN2v87Isolate18SetOOMErrorHandlerEPFvPKcRKNS_10OOMDetailsEE");
  if (current && on_limit) on_limit(current(), near_heap_limit, NULL);
  if (current && on_failure) on_failure(current(), out_of_memory);
  return nothing();
}

CALL(takeHeapFilled) {
  bool filled = heap_filled;
  heap_filled = false;
  return boolean(filled);
}
