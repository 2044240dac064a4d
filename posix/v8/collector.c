// Notice of garbage collections, for guardians and `after-gc-hook`.
#include "collector.h"

#include "../native/call.h"
#include "../native/signals.h"

bool listen_to_collections(Patch patch, CollectionListener *before, CollectionListener *after, int types) {
  typedef void Add(void *, CollectionListener *, int);
  Add *add_before =
      need_symbol(patch, "_ZN2v87Isolate21AddGCPrologueCallbackEPFvPS0_NS_6GCTypeENS_15GCCallbackFlagsEES2_");
  Add *add_after =
      need_symbol(patch, "_ZN2v87Isolate21AddGCEpilogueCallbackEPFvPS0_NS_6GCTypeENS_15GCCallbackFlagsEES2_");
  void *isolate = need_isolate(patch);
  if (!isolate) return false;
  if (before) add_before(isolate, before, types);
  add_after(isolate, after, types);
  return true;
}

static uint32_t collections;
static bool announces_collections;

static void count_collection(void) {
  collections++;
  if (announces_collections) raise_interrupt_word();
}

static void after_collection(void *isolate, int type, int flags) {
  (void)isolate, (void)type, (void)flags;
  count_collection();
}

CALL(collectionCount) {
  static bool started;
  if (!started)
    listen_to_collections(COLLECTIONS, NULL, after_collection,
                          SCAVENGE | MINOR_MARK_SWEEP | MARK_SWEEP_COMPACT);
  started = true;
  return number(collections);
}

CALL(announceCollections) {
  announces_collections = true;
  return nothing();
}

// Without notice from V8, the collections that we ask for are still counted.
CALL(noteForcedCollection) {
  if (!is_usable(COLLECTIONS)) count_collection();
  return nothing();
}

CALL(forgetHeapSnapshots) {
  void *(*profiler_of)(void *) = need_symbol(COLLECTIONS, "_ZN2v87Isolate15GetHeapProfilerEv");
  void (*clear_ids)(void *) = need_symbol(COLLECTIONS, "_ZN2v812HeapProfiler14ClearObjectIdsEv");
  void *isolate = need_isolate(COLLECTIONS);
  if (isolate) clear_ids(profiler_of(isolate));
  return nothing();
}
