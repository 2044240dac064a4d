#pragma once

// Restarts the background tasks that `pauseBackground` stopped. Both parent and child call it after a fork.
void resume_background(void);
