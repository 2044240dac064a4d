// Links the image in place, where the kernel has mapped it as a segment of the executable. dlopen cannot do
// this. It would need a file, or else a file in memory, which depends on /proc and on `ulimit -f`.
#include "graft.h"

#include <dlfcn.h>
#include <elf.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/mman.h>

#if defined(__x86_64__)
enum { RELATIVE = R_X86_64_RELATIVE };
#elif defined(__aarch64__)
enum { RELATIVE = R_AARCH64_RELATIVE };
#endif

// These are hidden symbols, so they can be used before any relocation has been done.
extern char __ehdr_start[] __attribute__((visibility("hidden")));
extern const Elf64_Dyn _DYNAMIC[] __attribute__((visibility("hidden")));

static const Graft *graft(void);

void *in_image(int64_t offset) { return (void *)((uintptr_t)__ehdr_start + offset); }

#if defined(__aarch64__)
// If Node is linked lazily, the slot still points to the dynamic linker's resolver, which expects the slot's
// own address in x16. This calls through it as an entry in Node's procedure linkage table would.
__attribute__((visibility("hidden"))) void *call_dlsym(void *handle, const char *name, typeof(dlsym) **slot);
__asm__(".pushsection .text; .balign 4; call_dlsym: mov x16, x2; ldr x17, [x16]; br x17; .popsection");
#else
static void *call_dlsym(void *handle, const char *name, typeof(dlsym) **slot) {
  return (*slot)(handle, name);
}
#endif

static void *look_up(const char *name) {
  return call_dlsym(RTLD_DEFAULT, name, in_image(graft()->dlsym_slot));
}

#define LIBC(name) ((typeof(name) *)look_up(#name))

static _Noreturn void give_up(const char *problem, const char *name) {
  LIBC(dprintf)(2, "limpet: cannot start: %s%s\n", problem, name);
  ((void (*)(int))look_up("_exit"))(126);
  __builtin_unreachable();
}

static const Elf64_Phdr *segment(int index) {
  const Elf64_Ehdr *header = in_image(0);
  return index < header->e_phnum ? (Elf64_Phdr *)in_image(header->e_phoff) + index : NULL;
}

static const Graft *graft(void) {
  uint64_t end = 0;
  for (int i = 0; segment(i); i++)
    if (segment(i)->p_type == PT_LOAD) end = segment(i)->p_vaddr + segment(i)->p_memsz;
  return in_image((end + GRAFT_ALIGNMENT - 1) & -GRAFT_ALIGNMENT);
}

static void make_data_writable(void) {
  for (int i = 0; segment(i); i++) {
    if (segment(i)->p_type != PT_LOAD || !(segment(i)->p_flags & PF_W)) continue;
    uint64_t start = segment(i)->p_vaddr & -GRAFT_ALIGNMENT, end = segment(i)->p_vaddr + segment(i)->p_memsz;
    if (LIBC(mprotect)(in_image(start), end - start, PROT_READ | PROT_WRITE) < 0)
      give_up("mprotect failed", "");
  }
}

static uint64_t dynamic_entry(int64_t tag) {
  for (const Elf64_Dyn *entry = _DYNAMIC; entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == tag) return entry->d_un.d_val;
  return 0;
}

static const char *string_at(uint64_t offset) { return in_image(dynamic_entry(DT_STRTAB) + offset); }

static const char *version_wanted(size_t symbol) {
  if (!dynamic_entry(DT_VERNEED)) return NULL;
  Elf64_Half index = ((Elf64_Half *)in_image(dynamic_entry(DT_VERSYM)))[symbol];
  for (uint64_t at = dynamic_entry(DT_VERNEED);;) {
    const Elf64_Verneed *file = in_image(at);
    for (uint64_t i = 0, next = at + file->vn_aux; i < file->vn_cnt; i++) {
      const Elf64_Vernaux *version = in_image(next);
      if (version->vna_other == index) return string_at(version->vna_name);
      next += version->vna_next;
    }
    if (!file->vn_next) return NULL;
    at += file->vn_next;
  }
}

// A newer C library may have several versions of a function, and we want the one that we were compiled
// against. But a definition in a preloaded library, which has no version, takes precedence.
static void *resolve(const char *name, const char *version) {
  static typeof(dlvsym) *look_up_version;
  void *newest = look_up(name);
  if (!newest || !version) return newest;
  if (!look_up_version && !(look_up_version = LIBC(dlvsym))) return newest;
  void *exact = look_up_version(RTLD_DEFAULT, name, version);
  if (!exact || exact == newest) return newest;
  Dl_info one, other;
  return LIBC(dladdr)(exact, &one) && LIBC(dladdr)(newest, &other) && one.dli_fbase == other.dli_fbase
             ? exact
             : newest;
}

static void *address_of(size_t index) {
  const Elf64_Sym *symbol = (Elf64_Sym *)in_image(dynamic_entry(DT_SYMTAB)) + index;
  if (symbol->st_shndx != SHN_UNDEF) return in_image(symbol->st_value);
  void *address = resolve(string_at(symbol->st_name), version_wanted(index));
  if (!address && ELF64_ST_BIND(symbol->st_info) != STB_WEAK)
    give_up("this system's C library is too old: it lacks ", string_at(symbol->st_name));
  return address;
}

// The image has no thread-local data, so each relocation is an address plus an addend.
static void relocate(int64_t table_tag, int64_t size_tag) {
  const Elf64_Rela *entry = in_image(dynamic_entry(table_tag));
  for (size_t left = dynamic_entry(size_tag) / sizeof *entry; left > 0; left--, entry++) {
    void *base =
        ELF64_R_TYPE(entry->r_info) == RELATIVE ? in_image(0) : address_of(ELF64_R_SYM(entry->r_info));
    *(uintptr_t *)in_image(entry->r_offset) = (uintptr_t)base + entry->r_addend;
  }
}

const Graft *link_image(void) {
  make_data_writable();
  relocate(DT_RELA, DT_RELASZ);
  relocate(DT_JMPREL, DT_PLTRELSZ);
  return graft();
}
