// More JavaScript stacks, of which one runs at a time. Each is a POSIX thread, and they hand V8's lock and
// the signal mask to one another, so that the rest of the program sees a single thread.
#include "../native/call.h"
#include "../native/signals.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <sys/mman.h>

// Node-API has no way to lend the engine to another thread, so these come from V8's public C++ interface.
typedef struct Isolate Isolate;
typedef struct {
  void *words[8];
} Scope; // room for a v8::Locker, a v8::Unlocker or a v8::HandleScope
#define V8(name) __asm__(name) __attribute__((weak, visibility("default")))
Isolate *current_isolate(void) V8("_ZN2v87Isolate13TryGetCurrentEv");
void enter_isolate(Isolate *) V8("_ZN2v87Isolate5EnterEv");
void exit_isolate(Isolate *) V8("_ZN2v87Isolate4ExitEv");
void lock_isolate(Scope *, Isolate *) V8("_ZN2v86Locker10InitializeEPNS_7IsolateE");
void unlock_isolate(Scope *, Isolate *) V8("_ZN2v88Unlocker10InitializeEPNS_7IsolateE");
void relock_isolate(Scope *) V8("_ZN2v88UnlockerD1Ev");
void open_handle_scope(Scope *, Isolate *) V8("_ZN2v811HandleScopeC1EPNS_7IsolateE");

enum { GUARD_BYTES = 1 << 16, MARGIN_BYTES = 1 << 19 };

typedef struct {
  sem_t turn;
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
  Scope lock, handles;
  napi_value entry;
  await_turn(self);
  lock_isolate(&lock, isolate);
  enter_isolate(isolate);
  open_handle_scope(&handles, isolate);
  napi_get_reference_value(env, self->entry, &entry);
  napi_call_function(env, nothing(), entry, 0, NULL, NULL);
  abort();
}

// The memory is ours because glibc would reuse its own in a forked child, where V8 still reads the frames.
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

CALL(runningStack) {
  if (!running) sem_init(&(running = &first)->turn, 0, 0);
  return number((uintptr_t)running);
}

CALL(makeStack) {
  size_t size = int_arg(0) * 1024 + MARGIN_BYTES;
  if (!current_isolate || !enter_isolate || !exit_isolate || !lock_isolate || !unlock_isolate ||
      !relock_isolate || !open_handle_scope)
    return failure(ENOSYS);
  isolate = current_isolate();
  deafen_other_threads();
  Stack *stack = malloc(sizeof *stack);
  if (!stack) return failure(ENOMEM);
  sem_init(&stack->turn, 0, 0);
  napi_create_reference(env, arg(1), 1, &stack->entry);
  int error = start_thread(stack, size);
  if (!error) return number((uintptr_t)stack);
  napi_delete_reference(env, stack->entry);
  free(stack);
  return failure(error);
}

// Other calls come and go before this one returns, so it reads its argument first and takes no scratch
// memory.
CALL(switchStack) {
  Stack *self = running, *next = (Stack *)(uintptr_t)int_arg(0);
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
  return nothing();
}
