// Decides when V8's young generation grows. V8 doubles it whenever the survivors of all its collections add
// up to its size, so a script that streams would in the end take the most that is allowed, and gain nothing.
// Here it may grow only while collecting it takes a good part of the time.
//
// The one handle on that is a flag. V8 rejects a code cache that was made under other flags, so the flag
// differs from its usual value only during a collection.
#include "../native/call.h"
#include "engine.h"

#include <dlfcn.h>
#include <string.h>
#include <time.h>

#define STAY "--semi-space-growth-factor=1"
#define GROW "--semi-space-growth-factor=2"

static const double COSTLY_SHARE = 0.06;
// Fresh memory is dear. A size is kept until collections have taken a few times what the next one will cost.
static const double SECONDS_PER_BYTE = 0.005 / (1 << 20);
enum { MOST_PARTS_OF_MEMORY = 8 };

// v8::HeapSpaceStatistics
typedef struct {
  const char *name;
  size_t size, used, available, physical;
} Space;

static bool (*describe_space)(void *isolate, Space *space, size_t index);

// Seconds of processor time. In the first two, each collection counts twice as much as the one before it.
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
    uint64_t (*constraint)(void) = dlsym(RTLD_DEFAULT, "uv_get_constrained_memory");
    uint64_t (*total)(void) = dlsym(RTLD_DEFAULT, "uv_get_total_memory");
    uint64_t limits[] = {memory_left(), constraint ? constraint() : 0, total ? total() : 0};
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
  // A forked child's clock starts again.
  if (began >= ended) {
    collecting = collecting / 2 + (now - began);
    in_all = in_all / 2 + (now - ended);
  }
  ended = now;
  if (growing) set_engine_flags(STAY);
}

// Gives the flag that must be set from now on, or nothing if V8 is left to decide.
CALL(paceYoungSpace) {
  describe_space = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate22GetHeapSpaceStatisticsEPNS_19HeapSpaceStatisticsEm");
  bool paced = describe_space && listen_to_collections(before_collection, after_collection, SCAVENGE);
  return text(paced ? STAY : "");
}
