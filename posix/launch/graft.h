// The single executable is Node with one more segment, which shell/executable/graft.ts adds. The segment
// holds the memory image of build/graft.so (this folder and the addon), then a Graft, the boot script and the
// pack.
#pragma once

#include <stdint.h>

// The largest page size of any kernel. The Graft is at the first multiple of it after the image.
enum { GRAFT_ALIGNMENT = 0x10000 };

typedef struct {
  // Offsets from the start of the image: Node's own entry point, and the word that holds its address for
  // dlsym.
  int64_t node_entry;
  int64_t dlsym_slot;
  // With its NUL. The script is empty if pkg has put it into Node.
  uint64_t boot_size;
  uint64_t pack_size;
  char contents[];
} Graft;

// Does for the image what the dynamic linker does for a library. No library function can be called before it.
const Graft *link_image(void);
// The address at an offset from the start of the image.
void *in_image(int64_t offset);
