// Extra JavaScript stacks, for Scheme's threads. Each stack is a POSIX thread, but only one runs at a time.
// They pass V8's lock and the signal mask from one to the next, so the rest of the program sees a single
// thread.
#include "../native/call.h"
#include "../native/signals.h"
#include "patches.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <sys/mman.h>

typedef struct Isolate Isolate;

// Room for a v8::Locker or a v8::Unlocker.
typedef struct {
  void *words[8];
} Scope;

// Node-API has no way to lend the engine to another thread, so these come from V8's public C++ interface.
static Isolate *(*current_isolate)(void);
static void (*enter_isolate)(Isolate *), (*exit_isolate)(Isolate *);
static void (*lock_isolate)(Scope *, Isolate *), (*unlock_isolate)(Scope *, Isolate *);
static void (*relock_isolate)(Scope *);

static bool find_functions(void) {
  if (relock_isolate) return true;
  current_isolate = need_symbol(STACKS, "_ZN2v87Isolate13TryGetCurrentEv");
  enter_isolate = need_symbol(STACKS, "_ZN2v87Isolate5EnterEv");
  exit_isolate = need_symbol(STACKS, "_ZN2v87Isolate4ExitEv");
  lock_isolate = need_symbol(STACKS, "_ZN2v86Locker10InitializeEPNS_7IsolateE");
  unlock_isolate = need_symbol(STACKS, "_ZN2v88Unlocker10InitializeEPNS_7IsolateE");
  relock_isolate = need_symbol(STACKS, "_ZN2v88UnlockerD1Ev");
  return is_usable(STACKS);
}

enum { GUARD_BYTES = 1 << 16, MARGIN_BYTES = 1 << 19 };

typedef struct {
  sem_t turn;
  napi_env env; // the one that made the stack; see stacks.ts
  napi_ref entry;
} Stack;

static Stack first;
static Stack *running;
static Isolate *isolate;
static sigset_t mask;

static void await_turn(Stack *self) {
  while (sem_wait(&self->turn) < 0) continue;
  hear_signals_here();
  sigprocmask(SIG_SETMASK, &mask, NULL);
}

static void *run_stack(void *argument) {
  Stack *self = argument;
  Scope lock;
  napi_handle_scope handles;
  napi_value entry;
  await_turn(self);
  lock_isolate(&lock, isolate);
  enter_isolate(isolate);
  env = self->env;
  napi_open_handle_scope(env, &handles);
  napi_get_reference_value(env, self->entry, &entry);
  napi_call_function(env, nothing(), entry, 0, NULL, NULL);
  abort();
}

// We map the stack ourselves. In a forked child glibc would reuse a stack of its own making, while V8 still
// reads the frames on it.
static int start_thread(Stack *stack, size_t size) {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
  char *memory = mmap(NULL, GUARD_BYTES + size, PROT_READ | PROT_WRITE, flags, -1, 0);
  if (memory == MAP_FAILED) return errno;
  pthread_attr_t attributes;
  pthread_t thread;
  sigset_t previous;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, memory + GUARD_BYTES, size);
  block_all_signals(&previous);
  int error = mprotect(memory, GUARD_BYTES, PROT_NONE) < 0 ? errno : 0;
  if (!error) error = pthread_create(&thread, &attributes, run_stack, stack);
  sigprocmask(SIG_SETMASK, &previous, NULL);
  pthread_attr_destroy(&attributes);
  if (error) munmap(memory, GUARD_BYTES + size);
  return error;
}

CALL(probeStacks) { return boolean(find_functions()); }

CALL(runningStack) {
  if (!running) sem_init(&(running = &first)->turn, 0, 0);
  return number((uintptr_t)running);
}

CALL(makeStack) {
  size_t size = int_arg(0) * 1024 + MARGIN_BYTES;
  if (!find_functions()) return failure(ENOSYS);
  isolate = current_isolate();
  deafen_other_threads();
  Stack *stack = malloc(sizeof *stack);
  if (!stack) return failure(ENOMEM);
  sem_init(&stack->turn, 0, 0);
  stack->env = env;
  napi_create_reference(env, arg(1), 1, &stack->entry);
  int error = start_thread(stack, size);
  if (!error) return number((uintptr_t)stack);
  napi_delete_reference(env, stack->entry);
  free(stack);
  return failure(error);
}

// The other stacks make calls of their own before this one returns, and those overwrite its arguments and
// free its scratch memory. So it reads its argument first, and uses no scratch memory.
CALL(switchStack) {
  Stack *self = running, *next = (Stack *)(uintptr_t)int_arg(0);
  napi_env own_env = env;
  Scope unlock;
  int entries = 0;
  for (; current_isolate(); entries++) exit_isolate(isolate);
  unlock_isolate(&unlock, isolate);
  block_all_signals(&mask);
  running = next;
  sem_post(&next->turn);
  await_turn(self);
  relock_isolate(&unlock);
  while (entries-- > 0) enter_isolate(isolate);
  env = own_env;
  return nothing();
}
