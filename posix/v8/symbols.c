// Keeps a loaded library from binding to Node's copies of its own functions.
//
// Node's executable holds zlib, zstd, brotli, OpenSSL, libuv and more, and exports them for addons. The
// dynamic linker looks in the executable first. So the system's libz, once loaded, would call Node's
// `deflate` with a structure of another layout, and corrupt memory.
//
// RTLD_DEEPBIND is the usual answer, but it does too much and too little. The library would also bind to the
// C library's unused originals of `environ` and `std::cout`, which the executable has copied, and would
// bypass a preloaded malloc. And the flag does not reach what the library loads in turn, such as OpenSSL's
// providers.
//
// Instead we mark those symbols as hidden in the symbol table that Node has in memory. Libraries then link as
// they would in any small C program. An addon that needs the symbols sees them while it is being loaded.
#include "symbols.h"

#include "../native/call.h"
#include "patches.h"
#include "segments.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

// How much of Node the linker can see. Each level includes those before it.
typedef enum { NODE_API, LIBUV, EVERYTHING } Exposure;

static struct link_map *node;
static Exposure usual_exposure = EVERYTHING, current_exposure = EVERYTHING;
// A worker thread may load an addon too, and an addon's constructor may load another.
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

static const ElfW(Dyn) * dynamic_entry(const struct link_map *object, int64_t tag) {
  for (const ElfW(Dyn) *entry = object->l_ld; entry && entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == tag) return entry;
  return NULL;
}

// The linker has added the load address to the entry already, unless the dynamic section is read-only.
static void *table_of(const struct link_map *object, int64_t tag) {
  const ElfW(Dyn) *entry = dynamic_entry(object, tag);
  if (!entry) return NULL;
  return (void *)(entry->d_un.d_ptr + (entry->d_un.d_ptr < object->l_addr ? object->l_addr : 0));
}

static bool has_prefix(const char *name, const char *prefix) {
  return strncmp(name, prefix, strlen(prefix)) == 0;
}

// A Node that has its own allocator must share it with every library.
static bool is_allocator(const char *name) {
  static const char *const names[] = {"malloc",         "calloc",       "realloc",           "free",
                                      "memalign",       "valloc",       "pvalloc",           "aligned_alloc",
                                      "posix_memalign", "reallocarray", "malloc_usable_size"};
  for (size_t i = 0; i < COUNT(names); i++)
    if (*name == *names[i] && strcmp(name, names[i]) == 0) return true;
  return false;
}

// The lowest exposure at which this name is visible.
static Exposure exposure_of(const char *name) {
  if (has_prefix(name, "_Z")) {
    // Most names are V8's, and this spares them the searches below.
    if (has_prefix(name, "_ZN2v8")) return NODE_API;
    bool is_new_or_delete = name[2] == 'n' || name[2] == 'd';
    bool is_engine = strstr(name, "2v8") || strstr(name, "4node") || strstr(name, "5cppgc");
    return is_new_or_delete || is_engine ? NODE_API : EVERYTHING;
  }
  if (has_prefix(name, "napi_") || has_prefix(name, "node_") || is_allocator(name)) return NODE_API;
  return has_prefix(name, "uv_") ? LIBUV : EVERYTHING;
}

// ELF does not record the size of the table. Its end is that of the last chain in the GNU hash table.
static size_t count_symbols(void) {
  const uint32_t *header = table_of(node, DT_GNU_HASH);
  if (!header) return ((uint32_t *)table_of(node, DT_HASH))[1];
  uint32_t bucket_count = header[0], first_hashed = header[1], filter_words = header[2], last = 0;
  const uint32_t *buckets = (const uint32_t *)((const ElfW(Addr) *)(header + 4) + filter_words);
  for (uint32_t i = 0; i < bucket_count; i++)
    if (buckets[i] > last) last = buckets[i];
  if (last < first_hashed) return first_hashed;
  while (!(buckets[bucket_count + last - first_hashed] & 1)) last++;
  return last + 1;
}

static void mark_symbols(void *data) {
  Exposure exposure = *(Exposure *)data;
  ElfW(Sym) *symbols = table_of(node, DT_SYMTAB);
  const char *names = table_of(node, DT_STRTAB);
  const ElfW(Half) *versions = table_of(node, DT_VERSYM);
  for (size_t i = 0, count = count_symbols(); i < count; i++) {
    ElfW(Sym) *symbol = symbols + i;
    int visibility = ELF64_ST_VISIBILITY(symbol->st_other);
    // A symbol with a version is the executable's copy of a library's variable, such as `environ`. One with
    // no type is a mark made by the linker, such as `_end`. All must agree on where those are.
    bool is_shared =
        (versions && versions[i] > VER_NDX_GLOBAL) || ELF64_ST_TYPE(symbol->st_info) == STT_NOTYPE;
    if (symbol->st_shndx == SHN_UNDEF || is_shared || visibility == STV_PROTECTED) continue;
    int wanted = exposure_of(names + symbol->st_name) <= exposure ? STV_DEFAULT : STV_HIDDEN;
    if (wanted != visibility) symbol->st_other += wanted - visibility;
  }
}

static bool expose(Exposure exposure) {
  size_t size = count_symbols() * sizeof(ElfW(Sym));
  if (exposure != current_exposure &&
      !change_read_only(table_of(node, DT_SYMTAB), size, mark_symbols, &exposure))
    return give_up(SYMBOLS, "the system does not let Node's tables be changed");
  current_exposure = exposure;
  return true;
}

typedef void Visitor(const struct link_map *object, const char *name, void **slot);

// Visits the slots, in one of the object's tables of relocations, that hold the addresses of its imports.
static void visit_imports(const struct link_map *object, int64_t table_tag, int64_t size_tag,
                          Visitor *visit) {
  const ElfW(Rela) *entry = table_of(object, table_tag);
  if (!entry) return;
  const ElfW(Sym) *symbols = table_of(object, DT_SYMTAB);
  const char *names = table_of(object, DT_STRTAB);
  for (size_t left = dynamic_entry(object, size_tag)->d_un.d_val / sizeof *entry; left > 0; left--, entry++) {
    const ElfW(Sym) *symbol = symbols + ELF64_R_SYM(entry->r_info);
    if (symbol->st_name && symbol->st_shndx == SHN_UNDEF)
      visit(object, names + symbol->st_name, (void **)(object->l_addr + entry->r_offset));
  }
}

// Until a function is first called, its slot points to a stub in the object itself.
static void bind_if_pending(const struct link_map *object, const char *name, void **slot) {
  if (exposure_of(name) == NODE_API || !is_inside(object, *slot)) return;
  void *address = dlsym(RTLD_DEFAULT, name);
  if (address && is_inside(node, address)) overwrite_pointer(slot, address);
}

// Addons are linked lazily, so their calls to Node must be bound while its symbols can still be seen.
static void bind_calls_to_node(const struct link_map *first) {
  for (const struct link_map *object = first; object; object = object->l_next)
    if (object != node) visit_imports(object, DT_JMPREL, DT_PLTRELSZ, bind_if_pending);
  dlerror();
}

static struct link_map *first_object(void) {
  struct link_map *program = NULL;
  dlinfo(dlopen(NULL, RTLD_LAZY), RTLD_DI_LINKMAP, &program);
  return program;
}

static const struct link_map *last_object(void) {
  const struct link_map *object = node;
  while (object->l_next) object = object->l_next;
  return object;
}

static bool lower_exposure(Exposure exposure) {
  if (usual_exposure == EVERYTHING) bind_calls_to_node(first_object());
  if (exposure < usual_exposure) usual_exposure = exposure;
  return expose(usual_exposure);
}

// Takes the place of dlopen in Node. An addon is shown the least that lets it link, so that the libraries
// which it brings along bind to themselves if possible.
static void *open_addon(const char *file, int flags) {
  pthread_mutex_lock(&lock);
  lower_exposure(LIBUV);
  void *handle = NULL;
  for (Exposure exposure = usual_exposure; !handle && exposure < EVERYTHING; exposure++)
    if (expose(exposure)) handle = dlopen(file, (flags & ~RTLD_LAZY) | RTLD_NOW);
  if (!handle) {
    const struct link_map *last = last_object();
    expose(EVERYTHING);
    if ((handle = dlopen(file, flags))) bind_calls_to_node(last->l_next);
  }
  expose(usual_exposure);
  pthread_mutex_unlock(&lock);
  return handle;
}

static bool watching_addons;

static void redirect_if_dlopen(const struct link_map *object, const char *name, void **slot) {
  (void)object;
  if (strcmp(name, "dlopen") == 0 && overwrite_pointer(slot, open_addon)) watching_addons = true;
}

static bool watch_addons(void) {
  if (watching_addons || !is_usable(SYMBOLS)) return is_usable(SYMBOLS);
  // Node is the executable, or a library that the executable only starts.
  void *function = need_symbol(SYMBOLS, "napi_create_function");
  for (node = first_object(); node && !is_inside(node, function);) node = node->l_next;
  if (!node) return give_up(SYMBOLS, "Node's symbol table cannot be found");
  visit_imports(node, DT_JMPREL, DT_PLTRELSZ, redirect_if_dlopen);
  if (!watching_addons) visit_imports(node, DT_RELA, DT_RELASZ, redirect_if_dlopen);
  return watching_addons || give_up(SYMBOLS, "Node's calls to dlopen cannot be redirected");
}

bool hide_node_symbols(void) {
  pthread_mutex_lock(&lock);
  bool hidden = watch_addons() && lower_exposure(NODE_API);
  pthread_mutex_unlock(&lock);
  return hidden;
}

void *find_hidden_symbol(const char *name) {
  if (!watching_addons) return NULL;
  pthread_mutex_lock(&lock);
  void *address = expose(EVERYTHING) ? dlsym(RTLD_DEFAULT, name) : NULL;
  expose(usual_exposure);
  pthread_mutex_unlock(&lock);
  return address;
}

const char *find_node_functions(size_t count, const char *const *names, void **addresses) {
  const char *missing = NULL;
  pthread_mutex_lock(&lock);
  if (watching_addons) expose(EVERYTHING);
  for (size_t i = 0; i < count && !missing; i++)
    if (!(addresses[i] = dlsym(RTLD_DEFAULT, names[i]))) missing = names[i];
  if (watching_addons) expose(usual_exposure);
  pthread_mutex_unlock(&lock);
  return missing;
}

CALL(watchAddons) { return boolean(watch_addons()); }

CALL(hideNodeSymbols) { return boolean(hide_node_symbols()); }
