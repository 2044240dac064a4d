// Linked into the launcher and the addon of `make sanitize`. AddressSanitizer sees the heap only if it is
// loaded before Node's libraries, so the launcher asks for that, and the addon keeps the request from the
// script's children.
#include <stdlib.h>

#define REPORTS "log_path=" FOLDER "/reports/report"
// Node frees little before it exits, and the cases look at the signals that a process catches.
#define ADDRESS_OPTIONS                                                                                      \
  REPORTS ":detect_leaks=0:handle_segv=0:handle_sigbus=0:handle_sigfpe=0:allocator_may_return_null=1"

#ifdef LAUNCHER
__attribute__((visibility("default"))) const char *__asan_default_options(void) { return ADDRESS_OPTIONS; }

__attribute__((constructor)) static void ask(void) {
  setenv("LD_PRELOAD", RUNTIME, 1);
  setenv("ASAN_OPTIONS", ADDRESS_OPTIONS, 1);
  setenv("UBSAN_OPTIONS", REPORTS ":print_stacktrace=1", 1);
}
#else
__attribute__((constructor)) static void forget(void) {
  unsetenv("LD_PRELOAD");
  unsetenv("ASAN_OPTIONS");
  unsetenv("UBSAN_OPTIONS");
}
#endif
