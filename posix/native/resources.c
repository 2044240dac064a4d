// Priorities, limits, processors and time used.
#include "call.h"

#include <sched.h>
#include <sys/resource.h>
#include <sys/times.h>
#include <unistd.h>

// A priority may be negative, so it is boxed to tell it from a failure.
CALL(getpriority) {
  int which = int_arg(0), who = int_arg(1);
  errno = 0;
  int priority = getpriority(which, who);
  return errno ? failure(errno) : TUPLE(number(priority));
}

CALL(setpriority) { return outcome(setpriority(int_arg(0), int_arg(1), int_arg(2))); }

CALL(nice) {
  int increment = int_arg(0);
  errno = 0;
  return nice(increment) == -1 && errno ? failure(errno) : number(0);
}

// Both take the soft and the hard limit as a BigUint64Array.
CALL(getrlimit) { return outcome(getrlimit(int_arg(0), bytes_arg(1).data)); }
CALL(setrlimit) { return outcome(setrlimit(int_arg(0), bytes_arg(1).data)); }

CALL(getaffinity) {
  cpu_set_t set;
  return sched_getaffinity(int_arg(0), sizeof set, &set) < 0 ? failure(errno) : buffer(&set, sizeof set);
}

CALL(setaffinity) {
  Bytes set = bytes_arg(1);
  return outcome(sched_setaffinity(int_arg(0), set.size, set.data));
}

CALL(times) {
  struct tms used;
  clock_t now = times(&used);
  return TUPLE(number(now), number(used.tms_utime), number(used.tms_stime), number(used.tms_cutime),
               number(used.tms_cstime));
}

CALL(ticksPerSecond) { return number(sysconf(_SC_CLK_TCK)); }
