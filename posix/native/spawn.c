// Starting programs. posix_spawnp searches the parent's PATH rather than the child's and will not run a
// script that lacks "#!", so this is vfork and a search of our own.
#include "call.h"
#include "signals.h"

#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
  const char *file;
  char **argv;
  char **environment;
  char **shell_argv; // "/bin/sh", a place for the script, then the arguments
} Program;

typedef struct {
  int32_t from; // negative to close `to`
  int32_t to;
} Action;

typedef struct {
  Program program;
  Bytes actions;
  const char *directory;
  pid_t group;  // negative to stay in the parent's
  int terminal; // negative to leave it alone
  Bytes default_signals;
  Bytes ignored_signals;
  sigset_t mask;
} Plan;

typedef enum { STEP_GROUP, STEP_DESCRIPTORS, STEP_DIRECTORY, STEP_EXEC } Step;

static Program program_args(void) {
  Program program = {text_arg(0), texts_arg(1), has_arg(2) ? texts_arg(2) : environ, NULL};
  size_t count = 0;
  while (program.argv[count]) count++;
  program.shell_argv = scratch((count + 3) * sizeof(char *));
  program.shell_argv[0] = "/bin/sh";
  program.shell_argv[2] = NULL;
  memcpy(program.shell_argv + 2, program.argv + 1, count * sizeof(char *));
  return program;
}

// Whether a file that the kernel refused to run may be an sh script that lacks "#!". It is not if it names an
// interpreter (which the kernel then could not run), or if it is binary: ELF, or with a NUL in its first
// line.
static bool is_plain_script(const char *path) {
  char start[128] = "";
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  if (fd < 0) return false;
  ssize_t size = read(fd, start, sizeof start - 1);
  close(fd);
  if (size < 0 || memcmp(start, "\177ELF", 4) == 0) return false;
  if (memcmp(start, "#!", 2) == 0 && start[2 + strspn(start + 2, " \t")] == '/') return false;
  const char *stop = strchrnul(start, '\n');
  return *stop == '\n' || stop == start + size;
}

static void exec_file(const Program *program, const char *path) {
  execve(path, program->argv, program->environment);
  if (errno != ENOEXEC) return;
  if (!is_plain_script(path)) {
    errno = ENOEXEC;
    return;
  }
  program->shell_argv[1] = (char *)path;
  execve(program->shell_argv[0], program->shell_argv, program->environment);
}

static const char *search_path(char **environment) {
  for (; environment && *environment; environment++)
    if (strncmp(*environment, "PATH=", 5) == 0) return *environment + 5;
  return "/bin:/usr/bin";
}

// As execvp. Returns only if it fails, with errno set.
static void exec_searching(const Program *program) {
  size_t name_size = strlen(program->file) + 1;
  if (name_size == 1 || strchr(program->file, '/')) {
    exec_file(program, program->file);
    return;
  }
  int error = ENOENT;
  for (const char *start = search_path(program->environment), *end;; start = end + 1) {
    char path[PATH_MAX];
    end = strchrnul(start, ':');
    if (end - start + 1 + name_size <= sizeof path) {
      char *name = mempcpy(path, start, end - start);
      if (end > start) *name++ = '/';
      memcpy(name, program->file, name_size);
      exec_file(program, path);
      if (errno == EACCES)
        error = EACCES;
      else if (errno != ENOENT && errno != ENOTDIR && errno != ESTALE && errno != ENODEV &&
               errno != ETIMEDOUT)
        return;
    }
    if (!*end) break;
  }
  errno = error;
}

static bool perform(Action action) {
  if (action.from < 0) return close(action.to) == 0 || errno == EBADF;
  if (action.from == action.to) return fcntl(action.to, F_SETFD, 0) == 0;
  return dup2(action.from, action.to) >= 0;
}

// Runs in the parent's memory, so it makes system calls and nothing else. Returns the step that failed.
static Step become(const Plan *plan) {
  uncatch_signals();
  for (size_t i = 0; i < plan->default_signals.size; i++)
    signal(((uint8_t *)plan->default_signals.data)[i], SIG_DFL);
  for (size_t i = 0; i < plan->ignored_signals.size; i++)
    signal(((uint8_t *)plan->ignored_signals.data)[i], SIG_IGN);
  if (plan->group >= 0 && setpgid(0, plan->group) < 0) return STEP_GROUP;
  // SIGTTOU is still blocked, which lets a background group take the terminal.
  if (plan->terminal >= 0 && tcsetpgrp(plan->terminal, getpgrp()) < 0) return STEP_GROUP;
  for (size_t i = 0; i < plan->actions.size / sizeof(Action); i++)
    if (!perform(((Action *)plan->actions.data)[i])) return STEP_DESCRIPTORS;
  if (plan->directory && chdir(plan->directory) < 0) return STEP_DIRECTORY;
  sigprocmask(SIG_SETMASK, &plan->mask, NULL);
  exec_searching(&plan->program);
  return STEP_EXEC;
}

// Gives the pid; or, for a child that failed before its program began, the errno, the step and the pid.
CALL(spawn) {
  Plan plan = {.program = program_args(),
               .actions = bytes_arg(3),
               .directory = optional_text_arg(4),
               .group = int_arg(5),
               .terminal = int_arg(6),
               .default_signals = has_arg(7) ? bytes_arg(7) : (Bytes){NULL, 0},
               .ignored_signals = has_arg(8) ? bytes_arg(8) : (Bytes){NULL, 0}};
  volatile int child_error = 0;
  volatile Step failed_step = STEP_EXEC;
  block_all_signals(&plan.mask);
  pid_t pid = vfork();
  if (pid == 0) {
    failed_step = become(&plan);
    child_error = errno;
    _exit(127);
  }
  napi_value result = outcome(pid);
  if (child_error) {
    waitpid(pid, NULL, 0);
    result = TUPLE(number(child_error), number(failed_step), number(pid));
  }
  sigprocmask(SIG_SETMASK, &plan.mask, NULL);
  return result;
}

CALL(exec) {
  Program program = program_args();
  if (bool_arg(3))
    exec_searching(&program);
  else
    execve(program.file, program.argv, program.environment);
  return failure(errno);
}
