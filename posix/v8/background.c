// Runs V8's background tasks, which are those of its optimizing compilers, in place of Node's threads. A fork
// copies no thread but its caller, so it needs a moment when no task is half done, and the child needs a
// thread of its own. Ours is started when there is work, and ends when there is none or a fork is due.
#include "background.h"

#include "../native/call.h"
#include "../native/signals.h"
#include "methods.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

// More than V8 is told that it has.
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
// A thread that has stopped working may still be on its way out, until it is joined.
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

// The caller holds the lock. If no thread can be had, the tasks wait for the next try, and code stays slower.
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

// `task` is a std::unique_ptr, which this empties.
static void post(void *platform, Task **task) {
  (void)platform;
  Waiting *waiting = malloc(sizeof *waiting);
  if (!waiting) abort();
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

// The first name is Node 22's and later ones', and the second Node 20's.
CALL(takeBackgroundTasks) {
  static const char table[] = "_ZTVN4node12NodePlatformE";
  return boolean(
      replace_method(
          table,
          "_ZN4node12NodePlatform26PostTaskOnWorkerThreadImplEN2v812TaskPriorityESt10unique_ptrINS1_"
          "4TaskESt14default_deleteIS4_EERKNS1_14SourceLocationE",
          post_with_priority) ||
      replace_method(
          table,
          "_ZN4node12NodePlatform18CallOnWorkerThreadESt10unique_ptrIN2v84TaskESt14default_deleteIS3_EE",
          post));
}

// Gives true once the thread is gone. It waits only a moment, since the task may need a collection, which V8
// can start only from JavaScript.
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
