// Being told of changes to files.
#include "call.h"

#include <sys/inotify.h>

CALL(inotifyInit) { return outcome(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)); }

CALL(inotifyAddWatch) { return outcome(inotify_add_watch(int_arg(0), text_arg(1), int_arg(2))); }

CALL(inotifyRemoveWatch) { return outcome(inotify_rm_watch(int_arg(0), int_arg(1))); }
