#pragma once

#include <stdbool.h>
#include <stddef.h>

// Keeps Node's copies of zlib, OpenSSL, libuv and the rest from the libraries that are loaded from now on.
// Returns false if that cannot be done.
bool hide_node_symbols(void);

// dlsym among the symbols that were hidden too. Returns NULL if the name is not found.
void *find_hidden_symbol(const char *name);

// Finds functions of the libraries that Node holds or is linked to, hidden or not. Returns the first name
// that is missing, or NULL.
const char *find_node_functions(size_t count, const char *const *names, void **addresses);
