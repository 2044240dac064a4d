#pragma once

// Node gives no way to supply a page allocator or a platform, so the addon replaces single methods in the
// tables of Node's own. `table` and `method` are mangled names. Gives the old method, or NULL if it is not
// there.
void *replace_method(const char *table, const char *method, void *replacement);
