// The single executable's entry point. It runs once the dynamic linker is done, does the launcher's work in
// the same process, and jumps to Node's entry point with arguments of its own. Node never sees the user's.
#include "../native/call.h"
#include "../native/start.h"
#include "../v8/early.h"
#include "graft.h"
#include "prepare.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

// The entry point reserves words on the stack, which `enter` fills with Node's arguments. It preserves the
// register that holds the dynamic linker's exit function, and jumps to the address that `enter` returns.
#if defined(__x86_64__)
__asm__(
    ".pushsection .text; .globl graft_entry; .hidden graft_entry; graft_entry:"
    "mov %rdx, %r12; mov %rsp, %rdi; sub $1024, %rsp; mov %rsp, %rsi; call enter; mov %r12, %rdx; jmp *%rax;"
    ".popsection");
#elif defined(__aarch64__)
__asm__(".pushsection .text; .globl graft_entry; .hidden graft_entry; .balign 4; graft_entry:"
        "mov x19, x0; mov x0, sp; sub sp, sp, #1024; mov x1, sp; bl enter; mov x16, x0; mov x0, x19; br x16;"
        ".popsection");
#else
#error "limpet runs on x64 and arm64"
#endif
_Static_assert((MOST_FLAGS + 8) * sizeof(char *) <= 1024, "the reserved words hold Node's arguments");

// How a process finds its stack at the start.
typedef struct {
  long argc;
  char *argv[];
} Arguments;

static const Graft *graft;

napi_value napi_register_module_v1(napi_env current, napi_value exports);

// libuv assumes that the arguments are adjacent in memory, and writes a new process title over them all.
static void lay_end_to_end(char **words) {
  size_t size = 1;
  for (char **word = words; *word; word++) size += strlen(*word) + 1;
  for (char *at = allocate(size); *words; words++) {
    *words = strcpy(at, *words);
    at += strlen(at) + 1;
  }
}

static void fill_node_arguments(Arguments *node) {
  char **out = node->argv;
  *out++ = "limpet";
  if (*graft->contents) {
    out = add_flags(out, start_arguments);
    *out++ = "--eval";
    *out++ = (char *)graft->contents;
  } else {
    *out++ = concatenate("--node-options=" NODE_FLAGS " ", stack_flag(start_arguments));
  }
  node->argc = out - node->argv;
  out[0] = out[1] = NULL;
  lay_end_to_end(node->argv);
}

static void drop_signal(int number) { (void)number; }

// Node puts an ignored signal back to its default, but leaves a handler alone. With one, a hang-up that comes
// before the shell ignores the signal again is still harmless.
static void shield_ignored_signals(void) {
  for (int number = 1; number < SIGRTMIN; number++) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN) signal(number, drop_signal);
  }
}

// Not inlined, so that no address is read from the image's tables before they are filled.
__attribute__((noinline)) static void prepare(Arguments *user, Arguments *node) {
  // ../v8/stacks.ts explains the second instance.
  static napi_module instances[] = {
      {.nm_version = 1,
       .nm_filename = "",
       .nm_register_func = napi_register_module_v1,
       .nm_modname = "limpet"},
      {.nm_version = 1,
       .nm_filename = "",
       .nm_register_func = napi_register_module_v1,
       .nm_modname = "limpet-stacks"},
  };
  require_room(1200000, 600000);
  start_arguments = user->argv;
  fill_node_arguments(node);
  environ = prepare_for_node(NULL);
  shield_ignored_signals();
  patch_early();
  // Node treats a module that is registered before it starts as linked into the executable.
  for (size_t i = 0; i < COUNT(instances); i++) napi_module_register(instances + i);
}

__attribute__((used)) void *enter(Arguments *user, Arguments *node) {
  graft = link_image();
  prepare(user, node);
  return in_image(graft->node_entry);
}

CALL(graftedPack) {
  napi_value result;
  void *pack = (char *)graft->contents + graft->boot_size;
  if (napi_create_external_arraybuffer(env, pack, graft->pack_size, NULL, NULL, &result) != napi_ok)
    refuse(ENOMEM);
  return result;
}
