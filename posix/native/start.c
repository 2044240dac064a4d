// Undoes what Node did to the process at start-up, using the state that the launcher recorded.
#include "start.h"

#include "../own-path.h"
#include "../start-state.h"
#include "call.h"
#include "signals.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

char **start_arguments;

// glibc passes the program's arguments to a library's constructors. The single executable runs no
// constructors, and sets the variable itself.
__attribute__((constructor)) static void keep_arguments(int argc, char **argv) {
  (void)argc;
  start_arguments = argv;
}

CALL(startArguments) { return texts(start_arguments); }

CALL(ownPathWithoutProc) {
  char *path = own_path_without_proc(start_arguments);
  napi_value result = text(path);
  free(path);
  return result;
}

static int node_descriptors_start, node_descriptors_end;

bool is_node_descriptor(int fd) { return fd >= node_descriptors_start && fd < node_descriptors_end; }

static bool has_prefix(const char *string, const char *prefix) {
  return strncmp(string, prefix, strlen(prefix)) == 0;
}

static int digit_value(char digit) { return digit <= '9' ? digit - '0' : digit - 'a' + 10; }

static bool read_state(StartState *state) {
  for (char **variable = environ; *variable; variable++) {
    if (!has_prefix(*variable, STATE_VARIABLE)) continue;
    const char *digits = *variable + strlen(STATE_VARIABLE);
    if (strlen(digits) != 2 * sizeof *state) return false;
    for (size_t i = 0; i < sizeof *state; i++)
      ((uint8_t *)state)[i] = digit_value(digits[2 * i]) * 16 + digit_value(digits[2 * i + 1]);
    return true;
  }
  return false;
}

static bool is_launchers(const StartState *state, const char *variable) {
  return has_prefix(variable, STATE_VARIABLE) || strcmp(variable, NO_IO_URING) == 0 ||
         (state->preloaded && has_prefix(variable, PRELOAD_VARIABLE));
}

static void restore_environment(const StartState *state) {
  char **out = environ;
  for (char **in = environ; *in; in++) {
    if (has_prefix(*in, HIDDEN_PREFIX))
      *out++ = *in + strlen(HIDDEN_PREFIX);
    else if (!is_launchers(state, *in))
      *out++ = *in;
  }
  *out = NULL;
}

static void restore_signals(const StartState *state) {
  const uint64_t taken_by_node = SIGNAL_BIT(SIGINT) | SIGNAL_BIT(SIGTERM) | SIGNAL_BIT(SIGUSR1) |
                                 SIGNAL_BIT(SIGPIPE) | SIGNAL_BIT(SIGXFSZ) | SIGNAL_BIT(SIGSEGV);
  sigset_t mask;
  sigemptyset(&mask);
  for (int number = 1; number <= LAST_SIGNAL; number++) {
    if (state->blocked_signals & SIGNAL_BIT(number)) sigaddset(&mask, number);
    if (state->ignored_signals & SIGNAL_BIT(number))
      signal(number, SIG_IGN);
    else if (taken_by_node & SIGNAL_BIT(number))
      signal(number, SIG_DFL);
  }
  if (state->blocked_signals) deafen_other_threads();
  sigprocmask(SIG_SETMASK, &mask, NULL);
}

static bool is_placeholder(const StartState *state, int fd) {
  return fd < SCRIPT_DESCRIPTORS && state->placeholders[fd / 8] & 1 << fd % 8;
}

static void close_between(int first, int last) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, last, 0) == 0) return;
#endif
  for (int fd = first; fd <= last; fd++) close(fd);
}

static void restore_descriptors(const StartState *state) {
  for (int fd = 0; fd < state->first_free_descriptor; fd++) {
    // A closed standard descriptor keeps its placeholder, which can be neither read nor written, and which no
    // program inherits. Otherwise the next file to be opened would get the script's output.
    if (!is_placeholder(state, fd) || fd <= STDERR_FILENO) {
      fcntl(fd, F_SETFD, is_placeholder(state, fd) ? FD_CLOEXEC : 0);
      continue;
    }
    int first = fd;
    while (is_placeholder(state, fd + 1)) fd++;
    close_between(first, fd);
  }
  node_descriptors_start = node_descriptors_end = state->first_free_descriptor;
  while (fcntl(node_descriptors_end, F_GETFD) == FD_CLOEXEC) node_descriptors_end++;

  struct rlimit limit;
  getrlimit(RLIMIT_NOFILE, &limit);
  limit.rlim_cur = state->descriptor_limit;
  setrlimit(RLIMIT_NOFILE, &limit);
}

CALL(restoreStartState) {
  StartState state;
  if (!read_state(&state)) return boolean(false);
  restore_environment(&state);
  restore_signals(&state);
  restore_descriptors(&state);
  prctl(PR_SET_NAME, state.process_name);
  return boolean(true);
}
