// Runs a command, and prints on standard error what it cost: the elapsed time, the processor time, the
// processor time of its main thread alone (all in seconds), its page faults and its peak memory in MB.
// On a busy machine, the main thread's time is the best guide to the elapsed time on an idle one.
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) { return time.tv_sec + time.tv_usec / 1e6; }

// The process has ended, but has not been reaped.
static double main_thread_time(pid_t pid) {
  char path[40];
  double nanoseconds = 0;
  snprintf(path, sizeof path, "/proc/%d/schedstat", pid);
  FILE *file = fopen(path, "r");
  if (!file || fscanf(file, "%lf", &nanoseconds) != 1) perror(path);
  return nanoseconds / 1e9;
}

int main(int argc, char **argv) {
  if (argc < 2) return 2;
  double start = now();
  pid_t pid = fork();
  if (pid == 0) {
    execvp(argv[1], argv + 1);
    _exit(127);
  }
  siginfo_t ending;
  if (pid < 0 || waitid(P_PID, pid, &ending, WEXITED | WNOWAIT) < 0) return 1;
  double elapsed = now() - start, main_thread = main_thread_time(pid);
  int status;
  struct rusage usage;
  wait4(pid, &status, 0, &usage);
  fprintf(stderr, "\n%f %f %f %ld %f\n", elapsed, seconds(usage.ru_utime) + seconds(usage.ru_stime),
          main_thread, usage.ru_minflt + usage.ru_majflt, usage.ru_maxrss / 1024.0);
  return status != 0;
}
