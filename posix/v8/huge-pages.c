// Puts V8's heap and malloc's on transparent huge pages. Otherwise a growing heap takes a page fault for
// every 4 KB. Node offers no way to supply a page allocator, so one method of V8's own is replaced.
#include "huge-pages.h"

#include "../start-state.h"
#include "patches.h"

#include <malloc.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HEAP_PAGE = 256 << 10, HUGE_PAGE = 2 << 20, MALLOC_ROOM = 16 << 20 };

// v8::PageAllocator::Permission
enum { NO_ACCESS = 0, READ_WRITE = 2 };

typedef void *Allocate(void *allocator, void *hint, size_t size, size_t alignment, int permission);

static Allocate *allocate_as_usual;
static pthread_t main_thread;

static char *round_up(void *address, uintptr_t unit) {
  return (char *)(((uintptr_t)address + unit - 1) & -unit);
}

static char *map_huge_page(void) {
  char *mapping = mmap(NULL, 2 * HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) return NULL;
  char *start = round_up(mapping, HUGE_PAGE);
  if (start > mapping) munmap(mapping, start - mapping);
  munmap(start + HUGE_PAGE, mapping + HUGE_PAGE - start);
  madvise(start, HUGE_PAGE, MADV_HUGEPAGE);
  return start;
}

// V8 maps each page of its heap apart. These are cut from one mapping instead, and V8 may protect and unmap
// them as it does any other.
static void *next_heap_page(void) {
  static char *next, *end;
  if (!pthread_equal(pthread_self(), main_thread)) return NULL;
  if (next == end) {
    char *start = map_huge_page();
    if (!start) return NULL;
    next = start;
    end = start + HUGE_PAGE;
  }
  next += HEAP_PAGE;
  return next - HEAP_PAGE;
}

static void *allocate(void *allocator, void *hint, size_t size, size_t alignment, int permission) {
  bool for_heap = alignment == HEAP_PAGE && (permission == NO_ACCESS || permission == READ_WRITE);
  void *pages = for_heap && size == HEAP_PAGE ? next_heap_page() : NULL;
  if (pages) return pages;
  pages = allocate_as_usual(allocator, hint, size, alignment, permission);
  if (pages && for_heap && size > HUGE_PAGE) madvise(pages, size, MADV_HUGEPAGE);
  return pages;
}

static void take_over_allocation(void) {
  if (allocate_as_usual) return;
  main_thread = pthread_self();
  allocate_as_usual = replace_method(
      HUGE_PAGES, "_ZTVN2v84base13PageAllocatorE",
      "_ZN2v84base13PageAllocator13AllocatePagesEPvmmNS_13PageAllocator10PermissionE", allocate);
}

// V8's compilers take their working memory from malloc, which would give it back to the kernel after each
// use, and would give their thread an arena of its own.
static void widen_malloc(void) {
  if (!is_usable(MALLOC_TUNING)) return;
  char *start = sbrk(0);
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TOP_PAD, MALLOC_ROOM);
  mallopt(M_TRIM_THRESHOLD, 2 * MALLOC_ROOM);
  mallopt(M_MMAP_THRESHOLD, MALLOC_ROOM);
  void *volatile block = malloc(HUGE_PAGE);
  free(block);
  start = round_up(start, getpagesize());
  char *end = sbrk(0);
  if (end > start) madvise(start, end - start, MADV_HUGEPAGE);
}

void use_huge_pages(void) {
  take_over_allocation();
  widen_malloc();
}

// The launcher has the addon loaded before Node makes its heap, where it can. An application that embeds
// limpet has no launcher, and keeps its own allocators.
__attribute__((constructor)) static void when_loaded(void) {
  for (char **variable = environ; *variable; variable++)
    if (strncmp(*variable, STATE_VARIABLE, strlen(STATE_VARIABLE)) == 0) return use_huge_pages();
}
