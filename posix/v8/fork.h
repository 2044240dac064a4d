#pragma once

#include <sys/types.h>

// As fork(2), for a process that runs Node. The caller has paused the background tasks and blocked all
// signals.
pid_t fork_node(void);
