// What the launcher tells the addon, through the environment, about the state that Node is about to change.
#pragma once

#include <stdint.h>

// Its value is a StartState, in hexadecimal.
#define STATE_VARIABLE "LIMPET_START_STATE="
// Put before the name of each variable that Node would obey.
#define HIDDEN_PREFIX "LIMPET_HIDDEN_"
// A ring's memory and threads would not survive a fork.
#define NO_IO_URING "UV_USE_IO_URING=0"
// Names the addon, if the state says so.
#define PRELOAD_VARIABLE "LD_PRELOAD="

enum { LAST_SIGNAL = 64, SCRIPT_DESCRIPTORS = 256 };

#define SIGNAL_BIT(signal) (UINT64_C(1) << ((signal)-1))

typedef struct {
  uint64_t ignored_signals;
  uint64_t blocked_signals;
  uint64_t descriptor_limit;
  // Each descriptor below this one was either inherited or is held by a placeholder.
  int32_t first_free_descriptor;
  uint8_t placeholders[SCRIPT_DESCRIPTORS / 8];
  char process_name[16];
  uint8_t preloaded;
} StartState;
