// Running out of memory. Left alone, V8 prints a report and aborts. Here a heap that is nearly full is given
// a little more room, in which the script can raise an error and run its clean-ups. When nothing more can be
// done, the process exits with one line.
#include "heap-limit.h"

#include "../native/call.h"
#include "../native/signals.h"
#include "patches.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
  HEADROOM = 256 << 20,
  MOST_EXTENSIONS = 4,
  YOUNG_SPACE_BYTES = 64 << 20,
  PRECISION = 1 << 20,
  RESERVE_BYTES = 32 << 20
};

static bool heap_filled;
static size_t headroom = HEADROOM, first_limit;

// Returns the heap's new limit.
static size_t near_heap_limit(void *data, size_t limit, size_t initial_limit) {
  (void)data, (void)initial_limit;
  if (!first_limit) first_limit = limit;
  heap_filled = true;
  raise_interrupt_word();
  return limit < first_limit + MOST_EXTENSIONS * headroom ? limit + headroom : limit;
}

// A private, writable mapping counts against both limits. Until it is touched it uses no memory.
static void *map_untouched(size_t size) {
  void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return memory == MAP_FAILED ? NULL : memory;
}

static size_t largest_mapping(size_t too_large) {
  size_t fits = 0;
  while (too_large - fits > PRECISION) {
    size_t size = fits + (too_large - fits) / 2;
    void *memory = map_untouched(size);
    if (memory) {
      munmap(memory, size);
      fits = size;
    } else {
      too_large = size;
    }
  }
  return fits;
}

static size_t measure_memory_left(void) {
  struct rlimit space, data;
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  rlim_t limit = space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur;
  if (limit == RLIM_INFINITY) return SIZE_MAX;
  size_t left = largest_mapping(limit);
  return left > 2 * YOUNG_SPACE_BYTES ? left - YOUNG_SPACE_BYTES : left / 2;
}

size_t memory_left(void) {
  static size_t left;
  return left ? left : (left = measure_memory_left());
}

void exit_out_of_memory(void) {
  static const char message[] = "limpet: out of memory\n";
  _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? 2 : 1);
}

static void out_of_memory(const char *where, const void *details) {
  (void)where, (void)details;
  exit_out_of_memory();
}

typedef void Handler(void);

static Handler *(*set_new_handler)(Handler *), *terminate_as_usual;
static const struct {
  void *methods;
  const char *name;
} * (*current_exception_type)(void);
static void *reserve;

// Called when C++'s `new` fails, which then tries again. The reserve gives the script room to raise an error.
static void release_reserve(void) {
  set_new_handler(NULL);
  munmap(reserve, RESERVE_BYTES);
  heap_filled = true;
  raise_interrupt_word();
}

// Node catches no exceptions, so a `new` that fails for good ends here.
static void terminate(void) {
  if (current_exception_type() && strcmp(current_exception_type()->name, "St9bad_alloc") == 0)
    exit_out_of_memory();
  terminate_as_usual();
}

// Small allocations can fail only under a limit, so other scripts are spared this.
static void watch_cxx_allocations(void) {
  Handler *(*set_terminate)(Handler *) = dlsym(RTLD_DEFAULT, "_ZSt13set_terminatePFvvE");
  set_new_handler = dlsym(RTLD_DEFAULT, "_ZSt15set_new_handlerPFvvE");
  current_exception_type = dlsym(RTLD_DEFAULT, "__cxa_current_exception_type");
  if (!set_terminate || !set_new_handler || !current_exception_type) return;
  terminate_as_usual = set_terminate(terminate);
  if (memory_left() > 4 * RESERVE_BYTES && (reserve = map_untouched(RESERVE_BYTES)))
    set_new_handler(release_reserve);
}

static struct sigaction fault_as_usual;

// Some code uses the result of malloc unchecked, and the stack cannot grow once the address space is full.
// Both end in a fault. Any other fault happens again on return, and goes where it would have gone.
static void explain_fault(int signal, siginfo_t *info, void *context) {
  (void)context;
  if (!map_untouched(PRECISION)) exit_out_of_memory();
  sigaction(signal, &fault_as_usual, NULL);
  if (info->si_code <= 0) raise(signal); // It was sent, and so will not happen again.
}

static void watch_faults(void) {
  static char stack[1 << 16];
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
  sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = explain_fault, .sa_flags = SA_ONSTACK | SA_SIGINFO},
            &fault_as_usual);
}

// Some of V8's own allocations fail without calling out_of_memory. V8 prints this heading instead, and
// aborts.
static bool reports_failed_allocation(const char *bytes, size_t size) {
  static const char heading[] = "# Fatal ";
  if (!memmem(bytes, size, heading, sizeof heading - 1)) return false;
  return memmem(bytes, size, "out of memory", strlen("out of memory")) || !map_untouched(PRECISION);
}

// V8 prints a report on its last collections before it calls out_of_memory. This drops the report, and passes
// on whatever is written before it.
static ssize_t write_unless_dump(void *cookie, const char *bytes, size_t size) {
  static const char heading[] = "<--- Last few GCs --->";
  static bool dumping;
  (void)cookie;
  if (reports_failed_allocation(bytes, size)) exit_out_of_memory();
  if (memmem(bytes, size, heading, sizeof heading - 1)) dumping = true;
  ssize_t count = dumping ? (ssize_t)size : write(STDERR_FILENO, bytes, size);
  return count < 0 ? 0 : count;
}

static FILE *real_stderr;

static void filter_stderr(void) {
  FILE *filter = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_unless_dump});
  if (!filter) return;
  setvbuf(filter, NULL, _IONBF, 0);
  real_stderr = stderr;
  stderr = filter;
}

void restore_stderr(void) {
  if (real_stderr) stderr = real_stderr;
}

CALL(watchHeap) {
  void (*on_limit)(void *, typeof(near_heap_limit), void *) =
      need_symbol(HEAP_LIMIT, "_ZN2v87Isolate24AddNearHeapLimitCallbackEPFmPvmmES1_");
  void (*on_failure)(void *, typeof(out_of_memory)) =
      need_symbol(HEAP_LIMIT, "_ZN2v87Isolate18SetOOMErrorHandlerEPFvPKcRKNS_10OOMDetailsEE");
  void (*lower_limit)(void *, typeof(near_heap_limit), size_t) =
      need_symbol(HEAP_LIMIT, "_ZN2v87Isolate27RemoveNearHeapLimitCallbackEPFmPvmmEm");
  void (*on_failure_elsewhere)(typeof(out_of_memory)) =
      need_symbol(HEAP_LIMIT, "_ZN2v82V827SetFatalMemoryErrorCallbackEPFvPKcRKNS_10OOMDetailsEE");
  void *isolate = need_isolate(HEAP_LIMIT);
  if (!isolate) return nothing();
  filter_stderr();
  size_t left = memory_left();
  if (left != SIZE_MAX) {
    watch_cxx_allocations();
    watch_faults();
    // Removing a callback can set a new limit. The only other way is a flag, and V8 would then reject our
    // code caches, which were made under other flags.
    on_limit(isolate, near_heap_limit, NULL);
    lower_limit(isolate, near_heap_limit, left / 2);
    if (left / 12 < headroom) headroom = left / 12;
  }
  on_limit(isolate, near_heap_limit, NULL);
  on_failure(isolate, out_of_memory);
  on_failure_elsewhere(out_of_memory);
  return nothing();
}

CALL(takeHeapFilled) {
  bool filled = heap_filled;
  heap_filled = false;
  return boolean(filled);
}
