#pragma once

#include <stdbool.h>

// Returns whether the tasks now come to our thread. It may be called again.
bool take_background_tasks(void);

// Restarts the background tasks that `pauseBackground` stopped. Both parent and child call it after a fork.
void resume_background(void);
