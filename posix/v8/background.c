// Runs V8's background tasks, which are the work of its optimizing compilers, on a thread of ours instead of
// Node's. A fork copies only the thread that calls it. So it must happen when no task is half done, and the
// child then needs a new thread. Node's threads can be neither stopped nor restarted. Ours starts when there
// is work, and ends when there is none or when a fork is about to happen.
#include "background.h"

#include "../native/call.h"
#include "../native/signals.h"
#include "heap-limit.h"
#include "patches.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

// This must exceed the stack size that V8 is given by its flag.
enum { STACK_BYTES = 8 << 20 };

// v8::Task
typedef struct Task {
  const struct {
    void (*destroy)(struct Task *), (*destroy_and_free)(struct Task *), (*run)(struct Task *);
  } * methods;
} Task;

typedef struct Waiting {
  Task *task;
  struct Waiting *next;
} Waiting;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Waiting *queue, **queue_end = &queue;
static pthread_t thread;
// A thread that is no longer `working` may not have exited yet. It is `joinable` until we have waited for it.
static bool working, joinable, paused;

static Task *next_task(void) {
  pthread_mutex_lock(&lock);
  Waiting *first = paused ? NULL : queue;
  if (first && !(queue = first->next)) queue_end = &queue;
  working = first != NULL;
  pthread_mutex_unlock(&lock);
  Task *task = first ? first->task : NULL;
  free(first);
  return task;
}

static void *work(void *unused) {
  for (Task *task; (task = next_task());) {
    task->methods->run(task);
    task->methods->destroy_and_free(task);
  }
  return unused;
}

static void join(void) {
  if (joinable) pthread_join(thread, NULL);
  joinable = false;
}

// The caller holds the lock. If no thread can be made, the tasks stay queued until the next call, and
// the code that they would have optimized runs slower meanwhile.
static void start_if_needed(void) {
  if (working || paused || !queue) return;
  join();
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  sigset_t mask;
  block_all_signals(&mask);
  working = joinable = pthread_create(&thread, &attributes, work, NULL) == 0;
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  pthread_attr_destroy(&attributes);
}

// `task` points to a std::unique_ptr, and this takes over what it owns.
static void post(void *platform, Task **task) {
  (void)platform;
  Waiting *waiting = malloc(sizeof *waiting);
  if (!waiting) exit_out_of_memory();
  *waiting = (Waiting){.task = *task};
  *task = NULL;
  pthread_mutex_lock(&lock);
  *queue_end = waiting;
  queue_end = &waiting->next;
  start_if_needed();
  pthread_mutex_unlock(&lock);
}

static void post_with_priority(void *platform, int priority, Task **task) {
  (void)priority;
  post(platform, task);
}

bool take_background_tasks(void) {
  static const char table[] = "_ZTVN4node12NodePlatformE";
  static const char in_node_20[] =
      "_ZN4node12NodePlatform18CallOnWorkerThreadESt10unique_ptrIN2v84TaskESt14default_deleteIS3_EE";
  static const char since_node_22[] =
      "_ZN4node12NodePlatform26PostTaskOnWorkerThreadImplEN2v812TaskPriorityESt10unique_ptrINS1_"
      "4TaskESt14default_deleteIS4_EERKNS1_14SourceLocationE";
  static bool taken;
  if (!taken)
    taken = dlsym(RTLD_DEFAULT, in_node_20)
                ? replace_method(BACKGROUND, table, in_node_20, post)
                : replace_method(BACKGROUND, table, since_node_22, post_with_priority);
  return taken;
}

CALL(takeBackgroundTasks) { return boolean(take_background_tasks()); }

// Returns true once the thread has exited. Otherwise it waits only briefly, and the caller tries again: the
// running task may need a garbage collection, which V8 starts only when this thread is back in JavaScript.
CALL(pauseBackground) {
  pthread_mutex_lock(&lock);
  paused = true;
  bool stopped = !working;
  if (stopped) join();
  pthread_mutex_unlock(&lock);
  if (!stopped) nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
  return boolean(stopped);
}

void resume_background(void) {
  pthread_mutex_lock(&lock);
  paused = false;
  start_if_needed();
  pthread_mutex_unlock(&lock);
}
