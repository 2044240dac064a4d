#pragma once

#include "patches.h"

// v8::GCType
enum { SCAVENGE = 1, MINOR_MARK_SWEEP = 2, MARK_SWEEP_COMPACT = 4 };

typedef void CollectionListener(void *isolate, int type, int flags);

// Has V8 call these around each collection of the given types. `before` may be NULL. If this Node cannot do
// it, gives `patch` up and returns false.
bool listen_to_collections(Patch patch, CollectionListener *before, CollectionListener *after, int types);
