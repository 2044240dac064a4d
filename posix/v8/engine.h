#pragma once

#include <stdbool.h>
#include <stddef.h>

// v8::GCType
enum { SCAVENGE = 1, MINOR_MARK_SWEEP = 2, MARK_SWEEP_COMPACT = 4 };

typedef void CollectionListener(void *isolate, int type, int flags);

// `before` may be NULL. Gives false if this Node cannot do it.
bool listen_to_collections(CollectionListener *before, CollectionListener *after, int types);

void set_engine_flags(const char *flags);

// What `ulimit -v` and `ulimit -d` leave for the heap, or SIZE_MAX. V8 itself heeds only the machine and the
// cgroup.
size_t memory_left(void);

// Gives back the real stream, which has a descriptor, as a library may expect. V8's dump of a full heap then
// shows.
void restore_stderr(void);
