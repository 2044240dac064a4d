#include "slow-calls.h"

#include "signals.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void *new_slow_call(size_t size) {
  void *memory = calloc(1, size);
  if (!memory) refuse(ENOMEM);
  return memory;
}

char *lasting_text(const char *text) {
  char *copy = text ? strdup(text) : NULL;
  if (text && !copy) refuse(ENOMEM);
  return copy;
}

// The thread and the shell each hold the call. Says whether the other still does.
static bool let_go(SlowCall *call) {
  if (--call->holders > 0) return true;
  call->free_parts(call);
  free(call);
  return false;
}

static void *run_on_thread(void *argument) {
  SlowCall *call = argument;
  int signal = call->signal;
  call->run(call);
  call->done = true;
  if (let_go(call)) kill(getpid(), signal);
  return NULL;
}

napi_value start_slow_call(SlowCall *call, int signal) {
  call->signal = signal;
  call->owner = getpid();
  call->holders = 2;
  pthread_t thread;
  sigset_t mask;
  block_all_signals(&mask);
  bool started = pthread_create(&thread, NULL, run_on_thread, call) == 0;
  sigprocmask(SIG_SETMASK, &mask, NULL);
  // With no thread to be had, an answer that cannot be interrupted is better than none.
  if (started)
    pthread_detach(thread);
  else
    run_on_thread(call);
  return number((uintptr_t)call);
}

static SlowCall *call_arg(void) { return (SlowCall *)(uintptr_t)int_arg(0); }

// A child that was forked meanwhile has no thread to finish the call, and gets EINTR.
CALL(slowCallIsOver) { return boolean(call_arg()->done || call_arg()->owner != getpid()); }
CALL(slowCallResult) { return call_arg()->done ? call_arg()->result(call_arg()) : failure(EINTR); }
CALL(slowCallRelease) { return boolean(let_go(call_arg())); }
