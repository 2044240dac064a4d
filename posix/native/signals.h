#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>

// Whether a signal has been caught and not yet taken.
bool signals_are_pending(void);
uint64_t pending_signals(void); // a bit for each
// Blocks every signal in this thread, and stores the mask that held before.
void block_all_signals(sigset_t *previous);
// Makes Node's own threads block every signal, so that the main thread's mask is the process's mask.
void deafen_other_threads(void);
// Makes this thread the one that signals are for.
void hear_signals_here(void);
// For a new child, with signals blocked: after vfork a handler would write to the parent's memory.
void uncatch_signals(void);
// For a forked child: the signals that its parent has yet to handle are not its own.
void forget_pending_signals(void);
// Has compiled code stop at its next poll.
void raise_interrupt_word(void);
