#pragma once

// Tells the watcher that a signal has been noted. A signal handler may call it.
void wake_watcher(void);
// For a forked child, which has not inherited the watcher.
void forget_watcher(void);
