#include "call.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// libc's setenv keeps every value that it was ever given. These entries are ours, and go when they are
// replaced.
typedef struct Entry {
  struct Entry *next;
  char text[];
} Entry;

static Entry *owned;

static char *entry_for(const char *name) {
  char *value = getenv(name);
  return value ? value - strlen(name) - 1 : NULL;
}

static void release(const char *text) {
  for (Entry **link = &owned, *entry; text && (entry = *link); link = &entry->next) {
    if (entry->text != text) continue;
    *link = entry->next;
    free(entry);
    return;
  }
}

CALL(setenv) {
  const char *name = text_arg(0), *value = text_arg(1);
  if (!*name || strchr(name, '=')) return failure(EINVAL);
  Entry *entry = malloc(sizeof *entry + strlen(name) + strlen(value) + 2);
  if (!entry) return failure(ENOMEM);
  strcpy(stpcpy(stpcpy(entry->text, name), "="), value);
  char *old = entry_for(name);
  if (putenv(entry->text) != 0) {
    free(entry);
    return failure(ENOMEM);
  }
  release(old);
  entry->next = owned;
  owned = entry;
  return number(0);
}

CALL(unsetenv) {
  const char *name = text_arg(0), *old = entry_for(name);
  if (unsetenv(name) < 0) return failure(errno);
  release(old);
  return number(0);
}

CALL(getenv) { return text(getenv(text_arg(0))); }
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
  while (owned) release(owned->text);
  free(installed);
  installed = list;
  return number(0);
}
