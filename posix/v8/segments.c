#include "segments.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
  uintptr_t address;
  // The results: the dynamic section of the object that holds the address, and the protection of its page.
  const void *dynamic;
  int protection;
} Search;

static uintptr_t page_of(uintptr_t address) { return address & -(uintptr_t)getpagesize(); }

static int search_object(struct dl_phdr_info *object, size_t size, void *data) {
  Search *search = data;
  const ElfW(Phdr) *holder = NULL;
  const void *dynamic = NULL;
  bool sealed = false;
  (void)size;
  for (const ElfW(Phdr) *segment = object->dlpi_phdr; segment < object->dlpi_phdr + object->dlpi_phnum;
       segment++) {
    uintptr_t start = object->dlpi_addr + segment->p_vaddr, end = start + segment->p_memsz;
    if (segment->p_type == PT_DYNAMIC) dynamic = (void *)start;
    if (segment->p_type == PT_LOAD && search->address >= start && search->address < end) holder = segment;
    // The linker makes the whole pages of this part read-only once it has relocated them.
    if (segment->p_type == PT_GNU_RELRO)
      sealed = search->address >= page_of(start) && search->address < page_of(end);
  }
  if (!holder) return 0;
  search->dynamic = dynamic;
  search->protection = PROT_READ | (holder->p_flags & PF_W && !sealed ? PROT_WRITE : 0) |
                       (holder->p_flags & PF_X ? PROT_EXEC : 0);
  return 1;
}

bool is_inside(const struct link_map *object, const void *address) {
  Search search = {.address = (uintptr_t)address};
  return dl_iterate_phdr(search_object, &search) && search.dynamic == object->l_ld;
}

bool change_read_only(void *start, size_t size, void (*change)(void *data), void *data) {
  Search search = {.address = (uintptr_t)start};
  if (!dl_iterate_phdr(search_object, &search)) return false;
  void *pages = (void *)page_of(search.address);
  size += (char *)start - (char *)pages;
  bool read_only = !(search.protection & PROT_WRITE);
  if (read_only && mprotect(pages, size, search.protection | PROT_WRITE) < 0) return false;
  change(data);
  if (read_only) mprotect(pages, size, search.protection);
  return true;
}

typedef struct {
  void **place, *value;
} Assignment;

static void assign(void *data) {
  Assignment *assignment = data;
  *assignment->place = assignment->value;
}

bool overwrite_pointer(void **place, void *value) {
  return change_read_only(place, sizeof *place, assign, &(Assignment){place, value});
}
