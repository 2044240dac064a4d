// Timers that send signals.
#include "call.h"

#include <signal.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static napi_value setting(const struct itimerval *timer) {
  return TUPLE(number(timer->it_interval.tv_sec), number(timer->it_interval.tv_usec),
               number(timer->it_value.tv_sec), number(timer->it_value.tv_usec));
}

CALL(alarm) { return number(alarm(int_arg(0))); }

CALL(getitimer) {
  struct itimerval timer;
  return getitimer(int_arg(0), &timer) < 0 ? failure(errno) : setting(&timer);
}

CALL(setitimer) {
  struct itimerval timer = {{int_arg(1), int_arg(2)}, {int_arg(3), int_arg(4)}}, previous;
  return setitimer(int_arg(0), &timer, &previous) < 0 ? failure(errno) : setting(&previous);
}

// The timers use raw system calls, since before glibc 2.34 their wrappers were in a library of their own.
static int create_timer(int signal) {
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = signal};
  int timer;
  return syscall(SYS_timer_create, CLOCK_MONOTONIC, &event, &timer) < 0 ? -1 : timer;
}

CALL(timerCreate) { return outcome(create_timer(int_arg(0))); }

CALL(timerSignal) {
  int signal = SIGRTMAX - 1, timer;
  while ((timer = create_timer(signal)) < 0 && errno == EINVAL && signal > SIGRTMIN) signal--;
  if (timer >= 0) syscall(SYS_timer_delete, timer);
  return number(signal);
}

CALL(timerSet) {
  int64_t microseconds = int_arg(1);
  struct itimerspec once = {.it_value = {microseconds / 1000000, microseconds % 1000000 * 1000}};
  return outcome(syscall(SYS_timer_settime, (int)int_arg(0), 0, &once, NULL));
}
