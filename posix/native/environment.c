#include "call.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

CALL(getenv) { return text(getenv(text_arg(0))); }
CALL(setenv) { return outcome(setenv(text_arg(0), text_arg(1), true)); }
CALL(unsetenv) { return outcome(unsetenv(text_arg(0))); }
CALL(environ) { return texts(environ); }

// The list and its strings are one block, which lasts until the next replacement.
CALL(setEnviron) {
  static char **installed;
  char **entries = texts_arg(0);
  size_t count = 0, size = 0;
  for (; entries[count]; count++) size += strlen(entries[count]) + 1;
  char **list = malloc((count + 1) * sizeof *list + size);
  if (!list) return failure(ENOMEM);
  char *next = (char *)(list + count + 1);
  for (size_t i = 0; i < count; i++) {
    list[i] = next;
    next = stpcpy(next, entries[i]) + 1;
  }
  list[count] = NULL;
  environ = list;
  free(installed);
  installed = list;
  return number(0);
}
