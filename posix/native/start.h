#pragma once

#include <stdbool.h>

// Whether Node's event loop owns this descriptor. Node aborts if one of those is closed or replaced.
bool is_node_descriptor(int fd);

// The argv that the process was started with.
extern char **start_arguments;
