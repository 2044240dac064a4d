// Decides when V8's young generation grows. V8 doubles it whenever the objects that have survived its
// collections add up to its size. A script that streams data would therefore reach the largest size in the
// end, and gain nothing by it. Here it may grow only while collecting it takes a noticeable share of the
// time.
//
// The only control is a flag. V8 rejects a code cache that was made under other flags, so the flag is changed
// just before a collection and changed back just after it.
#include "../native/call.h"
#include "collector.h"
#include "engine.h"
#include "heap-limit.h"

#include <string.h>
#include <time.h>
#include <uv.h>

#define STAY "--semi-space-growth-factor=1"
#define GROW "--semi-space-growth-factor=2"

static const double COSTLY_SHARE = 0.06;
// New memory takes time to fault in. So the size is kept until collections at that size have taken a few
// times as long as growing would.
static const double SECONDS_PER_BYTE = 0.005 / (1 << 20);
// The young generation may take an eighth of the memory that the process is allowed.
enum { MOST_PARTS_OF_MEMORY = 8 };
// V8 prints an error for a flag that it does not know, so the flag is used only in versions known to have it.
enum { NEWEST_KNOWN_V8 = 14 };

// v8::HeapSpaceStatistics
typedef struct {
  const char *name;
  size_t size, used, available, physical;
} Space;

static bool (*describe_space)(void *isolate, Space *space, size_t index);

// Seconds of processor time. `collecting` and `in_all` are moving sums, halved at each collection.
static double collecting, in_all, collecting_at_this_size, began, ended;
static size_t size;
static bool growing;

static size_t young_size(void *isolate) {
  Space space;
  for (size_t index = 0; describe_space(isolate, &space, index); index++)
    if (strcmp(space.name, "new_space") == 0) return space.size;
  return 0;
}

static double processor_time(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

static size_t memory_limit(void) {
  static size_t limit;
  if (!limit) {
    uint64_t limits[] = {memory_left(), uv_get_constrained_memory(), uv_get_total_memory()};
    limit = SIZE_MAX;
    for (size_t i = 0; i < COUNT(limits); i++)
      if (limits[i] > 0 && limits[i] < limit) limit = limits[i];
  }
  return limit;
}

static void before_collection(void *isolate, int type, int flags) {
  (void)isolate, (void)type, (void)flags;
  growing = collecting > COSTLY_SHARE * in_all && collecting_at_this_size > size * SECONDS_PER_BYTE &&
            2 * size < memory_limit() / MOST_PARTS_OF_MEMORY;
  if (growing) set_engine_flags(GROW);
  began = processor_time();
}

static void after_collection(void *isolate, int type, int flags) {
  (void)type, (void)flags;
  double now = processor_time();
  size_t size_before = size;
  size = young_size(isolate);
  collecting_at_this_size = size == size_before ? collecting_at_this_size + (now - began) : 0;
  // The clock restarts from zero in a forked child, and that interval is skipped.
  if (began >= ended) {
    collecting = collecting / 2 + (now - began);
    in_all = in_all / 2 + (now - ended);
  }
  ended = now;
  if (growing) set_engine_flags(STAY);
}

// Takes V8's major version. Returns the flag that must be set from now on, or "" if V8 is left to decide.
CALL(paceYoungSpace) {
  if (int_arg(0) > NEWEST_KNOWN_V8) give_up(YOUNG_SPACE, "it has not been tried with this version of V8");
  if (!can_set_engine_flags()) give_up(YOUNG_SPACE, "it needs the patch for flags");
  describe_space =
      need_symbol(YOUNG_SPACE, "_ZN2v87Isolate22GetHeapSpaceStatisticsEPNS_19HeapSpaceStatisticsEm");
  return text(listen_to_collections(YOUNG_SPACE, before_collection, after_collection, SCAVENGE) ? STAY : "");
}
