// The memory that the dynamic linker has mapped, and writing to its read-only parts.
#pragma once

#include <link.h>
#include <stdbool.h>
#include <stddef.h>

// Whether `address` is in one of the segments of this program or library.
bool is_inside(const struct link_map *object, const void *address);

// Makes the range writable, calls `change`, and restores the protection that the linker gave it. The range
// must have one protection throughout. Returns false, without calling `change`, if the system refuses.
bool change_read_only(void *start, size_t size, void (*change)(void *data), void *data);

// change_read_only, for one pointer.
bool overwrite_pointer(void **place, void *value);
