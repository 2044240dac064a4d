// Lets a signal end a long computation inside V8, such as a regexp's search or the product of two huge
// integers. V8 gives up such work when Isolate::TerminateExecution is called. That takes a lock, so a signal
// handler may not call it. The handler wakes a thread, the watcher, which does.
#include "termination.h"

#include "../native/call.h"
#include "../native/signals.h"
#include "patches.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <unistd.h>

enum { TICK_MS = 10, WATCHER_STACK_BYTES = 1 << 18 };

static void *(*current_isolate)(void);
static void (*terminate)(void *), (*cancel_termination)(void *);

static bool has_watcher;
static sem_t wake_up;
static atomic_bool computing;

// The lock guards the rest, so that nothing is terminated once the computation has returned.
static pthread_mutex_t lock;
static struct {
  uint64_t number;
  void *isolate;
  // The signals that have already ended an attempt at it. They wait `patience_ms`, and others one tick.
  uint32_t known_signals;
  double patience_ms;
  bool terminated;
} attempt;

// Folded to fit a JavaScript integer. If two signals share a bit, one may only wait longer.
static uint32_t pending_bits(void) {
  uint64_t signals = pending_signals();
  return signals | signals >> 32;
}

static void *watch(void *unused) {
  for (;;) {
    while (sem_wait(&wake_up) < 0) continue;
    while (sem_trywait(&wake_up) == 0) continue;
    pthread_mutex_lock(&lock);
    uint64_t number = attempt.number;
    for (double waited = 0; computing && attempt.number == number && !attempt.terminated; waited += TICK_MS) {
      uint32_t signals = pending_bits();
      if (waited > 0 && signals && (signals & ~attempt.known_signals || waited >= attempt.patience_ms)) {
        attempt.terminated = true;
        terminate(attempt.isolate);
        break;
      }
      pthread_mutex_unlock(&lock);
      usleep(TICK_MS * 1000);
      pthread_mutex_lock(&lock);
    }
    pthread_mutex_unlock(&lock);
  }
  return unused;
}

static bool start_watcher(void) {
  current_isolate = need_symbol(TERMINATION, "_ZN2v87Isolate10GetCurrentEv");
  terminate = need_symbol(TERMINATION, "_ZN2v87Isolate18TerminateExecutionEv");
  cancel_termination = need_symbol(TERMINATION, "_ZN2v87Isolate24CancelTerminateExecutionEv");
  if (!is_usable(TERMINATION)) return false;
  sem_init(&wake_up, 0, 0);
  pthread_mutex_init(&lock, NULL);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, WATCHER_STACK_BYTES);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread;
  sigset_t mask;
  block_all_signals(&mask);
  has_watcher = pthread_create(&thread, &attributes, watch, NULL) == 0;
  sigprocmask(SIG_SETMASK, &mask, NULL);
  pthread_attr_destroy(&attributes);
  return has_watcher || give_up(TERMINATION, "no thread could be started");
}

void wake_watcher(void) {
  if (computing) sem_post(&wake_up);
}

void forget_watcher(void) { has_watcher = false; }

CALL(probeTermination) { return boolean(has_watcher || start_watcher()); }

// Calls a function that makes no other call of the addon. Gives 0 if it returned or threw, and otherwise the
// bits of the signals that ended it.
CALL(callUntilSignal) {
  napi_value function = arg(0), result;
  uint32_t known_signals = int_arg(1);
  double patience_ms = real_arg(2);
  if (!has_watcher && !start_watcher()) {
    napi_call_function(env, function, function, 0, NULL, &result);
    return number(0);
  }
  pthread_mutex_lock(&lock);
  attempt.number++;
  attempt.isolate = current_isolate();
  attempt.known_signals = known_signals;
  attempt.patience_ms = patience_ms;
  attempt.terminated = false;
  computing = true;
  pthread_mutex_unlock(&lock);
  if (signals_are_pending()) wake_watcher();

  napi_status status = napi_call_function(env, function, function, 0, NULL, &result);

  pthread_mutex_lock(&lock);
  computing = false;
  bool terminated = attempt.terminated;
  pthread_mutex_unlock(&lock);
  if (terminated) cancel_termination(attempt.isolate);
  if (!terminated || status == napi_ok) return number(0);
  napi_get_and_clear_last_exception(env, &result);
  return number(pending_bits());
}
