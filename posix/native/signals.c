// Signals. The handler only records the signal and sets the interrupt word, which compiled code polls.
#include "signals.h"

#include "../start-state.h"
#include "../v8/termination.h"
#include "call.h"

#include <dirent.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

enum { DEFAULT, IGNORE, CATCH };

static volatile int32_t interrupt_word;
static _Atomic uint64_t pending, sent_by_process, forwarded_from_kernel;
static uint64_t caught;
static _Atomic pid_t hearer; // 0 for the main thread

static pid_t thread_id(void) { return syscall(SYS_gettid); }

static pid_t hearing_thread(void) { return hearer ? hearer : getpid(); }

void hear_signals_here(void) { hearer = thread_id(); }

static void signal_thread(pid_t thread, int signal) { syscall(SYS_tgkill, getpid(), thread, signal); }

// A handler that leaves its thread blocking every signal. It changes the mask in the context, which is the
// one that the kernel restores when the handler returns.
static void stay_deaf(int signal, siginfo_t *info, void *context) {
  (void)signal, (void)info;
  for (int number = 1; number <= LAST_SIGNAL; number++)
    sigaddset(&((ucontext_t *)context)->uc_sigmask, number);
}

static void note_signal(int signal, siginfo_t *info, void *context) {
  int saved_errno = errno;
  uint64_t bit = SIGNAL_BIT(signal);
  bool from_kernel = info->si_code > 0;
  if (thread_id() == hearing_thread()) {
    if (atomic_fetch_and(&forwarded_from_kernel, ~bit) & bit) from_kernel = true;
    if (!from_kernel) sent_by_process |= bit;
    pending |= bit;
    interrupt_word = INT32_MAX;
    wake_watcher();
  } else {
    // One of Node's threads got it. Pass it on, since only delivery to the running thread interrupts a
    // blocked call.
    if (from_kernel) forwarded_from_kernel |= bit;
    stay_deaf(signal, info, context);
    signal_thread(hearing_thread(), signal);
  }
  errno = saved_errno;
}

uint64_t pending_signals(void) { return pending; }

bool signals_are_pending(void) { return pending != 0; }

void forget_pending_signals(void) {
  pending = sent_by_process = forwarded_from_kernel = 0;
  hearer = 0;
}

void block_all_signals(sigset_t *previous) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, previous);
}

void uncatch_signals(void) {
  for (int number = 1; number <= LAST_SIGNAL; number++)
    if (caught & SIGNAL_BIT(number)) signal(number, SIG_DFL);
}

// Linux never sends this signal itself. A real-time signal would not do: qemu-user renumbers those, so that
// the masks in /proc do not match them, and cannot send the highest.
enum { DEAFEN = SIGSTKFLT };

static bool thread_hears(pid_t thread, int signal) {
  char line[256];
  unsigned long long blocked = ~0ULL;
  snprintf(line, sizeof line, "/proc/self/task/%d/status", thread);
  FILE *status = fopen(line, "re");
  if (!status) return false;
  while (fgets(line, sizeof line, status) && sscanf(line, "SigBlk: %llx", &blocked) != 1) continue;
  fclose(status);
  return !(blocked & SIGNAL_BIT(signal));
}

static void signal_listed_threads(DIR *threads) {
  for (struct dirent *entry; (entry = readdir(threads));) {
    pid_t thread = atoi(entry->d_name);
    if (thread == 0 || thread == hearing_thread() || !thread_hears(thread, DEAFEN)) continue;
    signal_thread(thread, DEAFEN);
    while (thread_hears(thread, DEAFEN)) sched_yield();
  }
}

static bool is_taken_soon(int signal) {
  for (int tries = 0; tries < 200; tries++) {
    sigset_t waiting;
    sigpending(&waiting);
    if (!sigismember(&waiting, signal)) return true;
    nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
  }
  return false;
}

// Without /proc the threads cannot be listed. But the kernel gives a signal for the process to any thread
// that does not block it. So this one blocks it, and sends it until no other has taken it in a tenth of a
// second.
static void signal_unlisted_threads(void) {
  sigset_t one, mask;
  sigemptyset(&one);
  sigaddset(&one, DEAFEN);
  sigprocmask(SIG_BLOCK, &one, &mask);
  while (kill(getpid(), DEAFEN) == 0 && is_taken_soon(DEAFEN)) continue;
  sigtimedwait(&one, NULL, &(struct timespec){0});
  sigprocmask(SIG_SETMASK, &mask, NULL);
}

// A thread's mask can be set only by that thread, so each is sent a signal whose handler does it.
void deafen_other_threads(void) {
  static bool done;
  if (done) return;
  done = true;
  struct sigaction action = {.sa_sigaction = stay_deaf, .sa_flags = SA_SIGINFO | SA_RESTART}, previous;
  sigfillset(&action.sa_mask);
  sigaction(DEAFEN, &action, &previous);
  DIR *threads = opendir("/proc/self/task");
  if (threads) {
    signal_listed_threads(threads);
    closedir(threads);
  } else {
    signal_unlisted_threads();
  }
  sigaction(DEAFEN, &previous, NULL);
}

void raise_interrupt_word(void) { interrupt_word = INT32_MAX; }

CALL(interruptWord) {
  napi_value memory = NULL;
  napi_create_external_arraybuffer(env, (void *)&interrupt_word, sizeof interrupt_word, NULL, NULL, &memory);
  return memory;
}

CALL(signalsArePending) { return boolean(signals_are_pending()); }

// Gives each signal's number, negated if only the kernel sent it.
CALL(takePendingSignals) {
  napi_value list = array(0, NULL);
  if (!pending) return list;
  sigset_t mask;
  block_all_signals(&mask);
  uint64_t taken = atomic_exchange(&pending, 0), by_process = atomic_exchange(&sent_by_process, 0);
  sigprocmask(SIG_SETMASK, &mask, NULL);
  for (int signal = 1; signal <= LAST_SIGNAL; signal++)
    if (taken & SIGNAL_BIT(signal)) append(list, number(by_process & SIGNAL_BIT(signal) ? signal : -signal));
  return list;
}

CALL(setDisposition) {
  int signal = int_arg(0), disposition = int_arg(1);
  struct sigaction action = {.sa_flags = int_arg(2) & ~SA_SIGINFO};
  sigfillset(&action.sa_mask);
  if (disposition == CATCH) {
    action.sa_sigaction = note_signal;
    action.sa_flags |= SA_SIGINFO;
  } else {
    action.sa_handler = disposition == IGNORE ? SIG_IGN : SIG_DFL;
  }
  if (sigaction(signal, &action, NULL) < 0) return failure(errno);
  caught = disposition == CATCH ? caught | SIGNAL_BIT(signal) : caught & ~SIGNAL_BIT(signal);
  return number(0);
}

CALL(getDisposition) {
  struct sigaction action;
  if (sigaction(int_arg(0), NULL, &action) < 0) return failure(errno);
  int disposition = action.sa_handler == SIG_DFL ? DEFAULT : action.sa_handler == SIG_IGN ? IGNORE : CATCH;
  int flags = SA_NOCLDSTOP | SA_NOCLDWAIT | SA_RESTART | SA_NODEFER | SA_RESETHAND | SA_ONSTACK;
  return TUPLE(number(disposition), number(action.sa_flags & flags));
}

CALL(sigprocmask) {
  int how = int_arg(0);
  Bytes signals = bytes_arg(1);
  sigset_t mask, previous;
  sigemptyset(&mask);
  for (size_t i = 0; i < signals.size / sizeof(int32_t); i++)
    if (sigaddset(&mask, ((int32_t *)signals.data)[i]) < 0) return failure(errno);
  if (signals.size > 0 && how != SIG_UNBLOCK) deafen_other_threads();
  if (sigprocmask(how, &mask, &previous) < 0) return failure(errno);
  napi_value list = array(0, NULL);
  for (int signal = 1; signal <= LAST_SIGNAL; signal++)
    if (sigismember(&previous, signal) == 1) append(list, number(signal));
  return list;
}

CALL(kill) { return outcome(kill(int_arg(0), int_arg(1))); }

CALL(raise) { return outcome(raise(int_arg(0))); }

CALL(dieOfSignal) {
  int fatal = int_arg(0);
  sigset_t mask;
  signal(fatal, SIG_DFL);
  sigemptyset(&mask);
  sigaddset(&mask, fatal);
  sigprocmask(SIG_UNBLOCK, &mask, NULL);
  raise(fatal);
  _exit(128 + fatal); // Process 1 of a namespace is immune to its own signals.
}
