// What Node-API lacks of V8: its flags, and news of its heap. Node exports V8's C++
// functions, so each is looked up by its mangled name, and is done without if it is not there.
#include "engine.h"

#include "../native/call.h"
#include "../native/signals.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { HEADROOM = 256 << 20, MOST_REPRIEVES = 4, YOUNG_SPACE = 64 << 20 };

void set_engine_flags(const char *flags) {
  static void (*set)(const char *);
  if (!set) set = dlsym(RTLD_DEFAULT, "_ZN2v82V818SetFlagsFromStringEPKc");
  if (set) set(flags);
}

CALL(setEngineFlags) {
  set_engine_flags(text_arg(0));
  return nothing();
}

static void *current_isolate(void) {
  void *(*current)(void) = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate10GetCurrentEv");
  return current ? current() : NULL;
}

static bool heap_filled;
static size_t headroom = HEADROOM, first_limit;

// Gives the script room to raise an error and run its clean-ups.
static size_t near_heap_limit(void *data, size_t limit, size_t initial_limit) {
  (void)data, (void)initial_limit;
  if (!first_limit) first_limit = limit;
  heap_filled = true;
  raise_interrupt_word();
  return limit < first_limit + MOST_REPRIEVES * headroom ? limit + headroom : limit;
}

size_t memory_left(void) {
  struct rlimit space, data;
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  if (space.rlim_cur == RLIM_INFINITY && data.rlim_cur == RLIM_INFINITY) return SIZE_MAX;
  size_t space_pages = 0, data_pages = 0;
  FILE *usage = fopen("/proc/self/statm", "re");
  if (!usage) return SIZE_MAX;
  int count = fscanf(usage, "%zu %*u %*u %*u %*u %zu", &space_pages, &data_pages);
  fclose(usage);
  if (count != 2) return SIZE_MAX;
  size_t space_left = space.rlim_cur - space_pages * getpagesize();
  size_t data_left = data.rlim_cur - data_pages * getpagesize();
  size_t left = space_left < data_left ? space_left : data_left;
  return left > 2 * YOUNG_SPACE ? left - YOUNG_SPACE : left / 2;
}

static void out_of_memory(const char *where, const void *details) {
  static const char message[] = "limpet: out of memory\n";
  (void)where;
  (void)details;
  _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? 2 : 1);
}

// V8 prints its last collections on stderr before it calls out_of_memory. All else is passed on.
static ssize_t write_unless_dump(void *cookie, const char *bytes, size_t size) {
  static const char heading[] = "<--- Last few GCs --->";
  static bool dumping;
  (void)cookie;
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
  filter_stderr();
  void *isolate = current_isolate();
  void (*on_limit)(void *, typeof(near_heap_limit), void *) =
      dlsym(RTLD_DEFAULT, "_ZN2v87Isolate24AddNearHeapLimitCallbackEPFmPvmmES1_");
  void (*on_failure)(void *, typeof(out_of_memory)) =
      dlsym(RTLD_DEFAULT, "_ZN2v87Isolate18SetOOMErrorHandlerEPFvPKcRKNS_10OOMDetailsEE");
  void (*lower_limit)(void *, typeof(near_heap_limit), size_t) =
      dlsym(RTLD_DEFAULT, "_ZN2v87Isolate27RemoveNearHeapLimitCallbackEPFmPvmmEm");
  size_t left = memory_left();
  if (isolate && on_limit && lower_limit && left != SIZE_MAX) {
    // Removing a callback is the one way to lower the limit without a flag, which would void the code caches.
    on_limit(isolate, near_heap_limit, NULL);
    lower_limit(isolate, near_heap_limit, left / 2);
    if (left / 12 < headroom) headroom = left / 12;
  }
  if (isolate && on_limit) on_limit(isolate, near_heap_limit, NULL);
  if (isolate && on_failure) on_failure(isolate, out_of_memory);
  return nothing();
}

CALL(takeHeapFilled) {
  bool filled = heap_filled;
  heap_filled = false;
  return boolean(filled);
}

bool listen_to_collections(CollectionListener *before, CollectionListener *after, int types) {
  typedef void Add(void *, CollectionListener *, int);
  Add *add_before = dlsym(
      RTLD_DEFAULT, "_ZN2v87Isolate21AddGCPrologueCallbackEPFvPS0_NS_6GCTypeENS_15GCCallbackFlagsEES2_");
  Add *add_after = dlsym(RTLD_DEFAULT,
                         "_ZN2v87Isolate21AddGCEpilogueCallbackEPFvPS0_NS_6GCTypeENS_15GCCallbackFlagsEES2_");
  void *isolate = current_isolate();
  if (!isolate || !add_before || !add_after) return false;
  if (before) add_before(isolate, before, types);
  add_after(isolate, after, types);
  return true;
}

static uint32_t collections;
static bool announces_collections;

static void after_collection(void *isolate, int type, int flags) {
  (void)isolate;
  (void)type;
  (void)flags;
  collections++;
  if (announces_collections) raise_interrupt_word();
}

CALL(collectionCount) {
  static bool counting;
  if (!counting)
    listen_to_collections(NULL, after_collection, SCAVENGE | MINOR_MARK_SWEEP | MARK_SWEEP_COMPACT);
  counting = true;
  return number(collections);
}

CALL(announceCollections) {
  announces_collections = true;
  return nothing();
}

CALL(forgetHeapSnapshots) {
  void *(*profiler_of)(void *) = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate15GetHeapProfilerEv");
  void (*clear_ids)(void *) = dlsym(RTLD_DEFAULT, "_ZN2v812HeapProfiler14ClearObjectIdsEv");
  void *isolate = current_isolate();
  if (isolate && profiler_of && clear_ids) clear_ids(profiler_of(isolate));
  return nothing();
}
