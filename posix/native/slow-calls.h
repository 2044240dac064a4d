// Calls of the C library that may wait for the network, and that go on waiting when a signal comes. Each is
// made on a thread of its own, so that the shell can wait for it as for anything else, and can walk away.
#pragma once

#include "call.h"

#include <stdatomic.h>
#include <sys/types.h>

// The first member of a larger structure, made by malloc, that holds the call's arguments and results.
typedef struct SlowCall {
  void (*run)(struct SlowCall *);          // on its own thread
  napi_value (*result)(struct SlowCall *); // on the shell's
  void (*free_parts)(struct SlowCall *);   // on either
  int signal;                              // sent to the process once `run` has returned
  pid_t owner;
  atomic_bool done;
  atomic_int holders;
} SlowCall;

// Gives the number by which posix/slow-calls.ts knows the call.
napi_value start_slow_call(SlowCall *call, int signal);
// Zeroed memory for a call's structure, and a copy of a text that may be NULL. They refuse with ENOMEM.
void *new_slow_call(size_t size);
char *lasting_text(const char *text);
