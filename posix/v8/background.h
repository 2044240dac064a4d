#pragma once

// For both sides of a fork: lets V8's background tasks, which `pauseBackground` stopped, go on.
void resume_background(void);
