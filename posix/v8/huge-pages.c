// Puts V8's heap on transparent huge pages. Otherwise a growing heap takes a page fault for
// every 4 KB. Node offers no way to supply a page allocator, so one method of V8's own is replaced.
#include "huge-pages.h"

#include "patches.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/mman.h>

enum { HEAP_PAGE = 256 << 10, HUGE_PAGE = 2 << 20 };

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

// V8 would make a separate mapping for each 256 KB page of its heap. We cut them from one huge page instead.
// V8 can still protect and unmap each as it likes.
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

void use_huge_pages(void) {
  main_thread = pthread_self();
  allocate_as_usual = replace_method(
      HUGE_PAGES, "_ZTVN2v84base13PageAllocatorE",
      "_ZN2v84base13PageAllocator13AllocatePagesEPvmmNS_13PageAllocator10PermissionE", allocate);
}
