// The C library answers questions about users and hosts by loading the modules that /etc/nsswitch.conf names.
// One that talks to a directory server brings OpenSSL or zlib along, and those must not bind to Node's copies
// (see ../v8/symbols.c). Preventing that takes milliseconds, so it is skipped for the usual modules, which
// use neither.
#include "name-services.h"

#include "../v8/symbols.h"
#include "call.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_usual(const char *module) {
  static const char *const usual[] = {"files",   "dns",        "compat",     "db",      "nis",
                                      "systemd", "myhostname", "mymachines", "resolve", "mdns4_minimal"};
  for (size_t i = 0; i < COUNT(usual); i++)
    if (strcmp(module, usual[i]) == 0) return true;
  return false;
}

// A line is like "hosts: files resolve [!UNAVAIL=return] dns # comment".
static bool names_unusual_module(char *line) {
  line[strcspn(line, "#")] = 0;
  strsep(&line, ":");
  for (char *word; (word = strsep(&line, " \t\n"));)
    if (*word && !strpbrk(word, "[=]") && !is_usual(word)) return true;
  return false;
}

void prepare_name_services(void) {
  static bool done;
  FILE *file = done ? NULL : fopen("/etc/nsswitch.conf", "re");
  if (!file) return;
  done = true;
  char *line = NULL;
  size_t size = 0;
  bool unusual = false;
  while (!unusual && getline(&line, &size, file) > 0) unusual = names_unusual_module(line);
  free(line);
  fclose(file);
  if (unusual) hide_node_symbols();
}
