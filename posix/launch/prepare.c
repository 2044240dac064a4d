// Node changes signals, descriptors and limits before any of our code runs, and obeys variables meant for the
// script's children. This records that state just before Node starts; native/start.c puts it all back.
#include "prepare.h"

#include "../start-state.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NODE_DESCRIPTORS = 24, NODE_THREADS = 3, STACK_MARGIN_KB = 256 };

_Noreturn void fail(const char *what) {
  int error = errno;
  fprintf(stderr, "limpet: %s: %s\n", what, strerror(error));
  exit(error == ENOENT ? 127 : 126);
}

void *allocate(size_t size) {
  void *memory = malloc(size);
  if (!memory) fail("cannot start");
  return memory;
}

char *concatenate(const char *head, const char *tail) {
  char *whole = allocate(strlen(head) + strlen(tail) + 1);
  strcpy(stpcpy(whole, head), tail);
  return whole;
}

static size_t count(char **list) {
  size_t length = 0;
  while (list[length]) length++;
  return length;
}

static void note_signals(StartState *state) {
  sigset_t mask;
  sigprocmask(SIG_BLOCK, NULL, &mask);
  for (int signal = 1; signal <= LAST_SIGNAL; signal++) {
    struct sigaction action;
    if (sigismember(&mask, signal) == 1) state->blocked_signals |= SIGNAL_BIT(signal);
    if (sigaction(signal, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
      state->ignored_signals |= SIGNAL_BIT(signal);
  }
}

// Fills every free low descriptor, so that Node opens its own above them.
static void hold_descriptors(StartState *state) {
  struct rlimit limit;
  getrlimit(RLIMIT_NOFILE, &limit);
  state->descriptor_limit = limit.rlim_cur;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
  int wanted = SCRIPT_DESCRIPTORS;
  if (limit.rlim_max < SCRIPT_DESCRIPTORS + NODE_DESCRIPTORS) wanted = (int)limit.rlim_max - NODE_DESCRIPTORS;
  int fd = open("/", O_PATH);
  for (; fd >= 0 && fd < wanted; fd = dup(fd)) state->placeholders[fd / 8] |= 1 << fd % 8;
  if (fd < 0) fail("cannot start");
  state->first_free_descriptor = fd;
  close(fd);
}

static char *state_variable(const StartState *state) {
  static char digits[2 * sizeof *state + 1];
  const uint8_t *bytes = (const uint8_t *)state;
  for (size_t i = 0; i < 2 * sizeof *state; i++)
    digits[i] = "0123456789abcdef"[i % 2 ? bytes[i / 2] & 15 : bytes[i / 2] >> 4];
  return concatenate(STATE_VARIABLE, digits);
}

static bool must_hide(const char *variable) {
  static const char *const prefixes[] = {"NODE_", "UV_", "OPENSSL_", HIDDEN_PREFIX, STATE_VARIABLE};
  for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
    if (strncmp(variable, prefixes[i], strlen(prefixes[i])) == 0) return true;
  return false;
}

static char **node_environment(const StartState *state, const char *preload) {
  char **variables = allocate((count(environ) + 4) * sizeof *variables), **out = variables;
  if (preload) *out++ = concatenate(PRELOAD_VARIABLE, preload);
  for (char **in = environ; *in; in++) *out++ = must_hide(*in) ? concatenate(HIDDEN_PREFIX, *in) : *in;
  *out++ = NO_IO_URING;
  *out++ = state_variable(state);
  *out = NULL;
  return variables;
}

static size_t stack_taken_by(char **list) {
  size_t size = 0;
  for (; *list; list++) size += sizeof *list + strlen(*list) + 1;
  return size;
}

// V8 must run out of stack before the kernel does, and the arguments live there too.
char *stack_flag(char **argv) {
  static char flag[40];
  struct rlimit limit;
  getrlimit(RLIMIT_STACK, &limit);
  rlim_t free_kb = (limit.rlim_cur - stack_taken_by(argv) - stack_taken_by(environ)) / 1024;
  rlim_t size = free_kb > 2 * STACK_MARGIN_KB ? free_kb - STACK_MARGIN_KB : free_kb / 2;
  snprintf(flag, sizeof flag, "--stack-size=%d", size < STACK_KB ? (int)size : STACK_KB);
  return flag;
}

char **add_flags(char **out, char **argv) {
  static char flags[] = NODE_FLAGS;
  for (char *rest = flags; rest;) *out++ = strsep(&rest, " ");
  *out++ = stack_flag(argv);
  return out;
}

static void require_limit(int resource, rlim_t unit, rlim_t least, char option) {
  struct rlimit limit;
  getrlimit(resource, &limit);
  rlim_t given = (resource == RLIMIT_NOFILE ? limit.rlim_max : limit.rlim_cur) / unit;
  if (given >= least) return;
  fprintf(stderr, "limpet: cannot start: ulimit -%c is %lu, and must be at least %lu\n", option,
          (unsigned long)given, (unsigned long)least);
  exit(126);
}

static int exit_at_once(void *unused) {
  (void)unused;
  return 0;
}

// The limit on processes counts the threads of all the user's processes. Unless it exceeds the number in the
// whole system, the only way to know whether there is room is to try. Each of these children shares our
// memory, exits at once and sends no signal. It counts against the limit until it is reaped.
static void require_threads(void) {
  struct rlimit limit;
  struct sysinfo system;
  getrlimit(RLIMIT_NPROC, &limit);
  if (sysinfo(&system) == 0 && limit.rlim_cur >= (rlim_t)system.procs + NODE_THREADS) return;
  _Alignas(16) char stack[4096];
  pid_t children[NODE_THREADS];
  int made = 0;
  while (made < NODE_THREADS &&
         (children[made] = clone(exit_at_once, stack + sizeof stack, CLONE_VM | CLONE_VFORK, NULL)) > 0)
    made++;
  bool refused = made < NODE_THREADS && errno == EAGAIN;
  for (int i = 0; i < made; i++) waitpid(children[i], NULL, __WALL);
  if (!refused) return;
  fprintf(stderr,
          "limpet: cannot start: it needs %d threads, and the limit on processes leaves room for %d (ulimit "
          "-u is %lu)\n",
          NODE_THREADS + 1, made + 1, (unsigned long)limit.rlim_cur);
  exit(126);
}

// Under lower limits Node aborts with a dump of its own stack, or hangs.
void require_room(int address_space_kb, int data_kb) {
  require_limit(RLIMIT_AS, 1024, address_space_kb, 'v');
  require_limit(RLIMIT_DATA, 1024, data_kb, 'd');
  require_limit(RLIMIT_STACK, 1024, STACK_MARGIN_KB, 's');
  require_limit(RLIMIT_NOFILE, 1, NODE_DESCRIPTORS, 'n');
  require_threads();
}

char **prepare_for_node(const char *preload) {
  static StartState state;
  state.preloaded = preload != NULL;
  prctl(PR_GET_NAME, state.process_name);
  note_signals(&state);
  hold_descriptors(&state);
  return node_environment(&state, preload);
}
