// What the launcher and the single executable both do before Node starts. build.mk defines NODE_FLAGS and
// STACK_KB.
#pragma once

#include <stddef.h>

// No flag is shorter than "--x" and a blank.
enum { MOST_FLAGS = sizeof NODE_FLAGS / 4 + 1 };

// Reports errno, and exits as a shell does when it cannot run a program.
_Noreturn void fail(const char *what);
void *allocate(size_t size);
char *concatenate(const char *head, const char *tail);

// The last of the flags. It depends on how much of the stack `argv` takes.
char *stack_flag(char **argv);
// Puts Node's flags at `out`, and returns the place after them.
char **add_flags(char **out, char **argv);
// Records the state of the process, and returns the environment that Node must start with.
// `preload`, unless it is NULL, is a library for the dynamic linker to load first. Its variable comes first.
char **prepare_for_node(const char *preload);

// Exits with one line unless the resource limits leave Node what it needs to start.
void require_room(int address_space_kb, int data_kb);
