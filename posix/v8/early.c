#include "early.h"

#include "../start-state.h"
#include "background.h"
#include "huge-pages.h"

#include <string.h>
#include <unistd.h>

// Node makes much of its heap while it starts. It also posts background tasks then, and on a busy machine one
// of those could still be running on Node's thread when a script forks.
void patch_early(void) {
  use_huge_pages();
  take_background_tasks();
}

// Where it can, the launcher preloads the addon, so that this runs before Node starts. An application that
// embeds limpet has no launcher, and is left alone.
__attribute__((constructor)) static void when_loaded(void) {
  for (char **variable = environ; *variable; variable++)
    if (strncmp(*variable, STATE_VARIABLE, strlen(STATE_VARIABLE)) == 0) return patch_early();
}
