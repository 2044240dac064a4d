#pragma once

#include <stddef.h>

// How much `ulimit -v` and `ulimit -d` left for the heap at the first call, or SIZE_MAX if neither is set. V8
// itself considers only the machine's memory and the cgroup's limit.
size_t memory_left(void);

// Says that memory has run out and exits, for when no error can be raised.
_Noreturn void exit_out_of_memory(void);

// Puts the C library's own `stderr` back, since a loaded library may expect one that has a descriptor. V8's
// report on a full heap is no longer filtered out after this.
void restore_stderr(void);
