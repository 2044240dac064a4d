#include "call.h"

#include <time.h>

CALL(clockTime) {
  struct timespec now;
  return clock_gettime(int_arg(0), &now) < 0 ? failure(errno)
                                             : TUPLE(number(now.tv_sec), number(now.tv_nsec));
}

CALL(monotonicMilliseconds) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return number(now.tv_sec * 1e3 + now.tv_nsec / 1e6);
}
