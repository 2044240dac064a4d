// Who the process is, and on which machine.
#include "call.h"
#include "name-services.h"

#include <dlfcn.h>
#include <grp.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

CALL(getuid) { return number(getuid()); }
CALL(geteuid) { return number(geteuid()); }
CALL(getgid) { return number(getgid()); }
CALL(getegid) { return number(getegid()); }
CALL(setuid) { return outcome(setuid(int_arg(0))); }
CALL(seteuid) { return outcome(seteuid(int_arg(0))); }
CALL(setgid) { return outcome(setgid(int_arg(0))); }
CALL(setegid) { return outcome(setegid(int_arg(0))); }
CALL(getlogin) {
  prepare_name_services();
  return text(getlogin());
}

CALL(getgroups) {
  int count = getgroups(0, NULL);
  gid_t *groups = scratch(count * sizeof *groups);
  if ((count = getgroups(count, groups)) < 0) return failure(errno);
  napi_value list = array(0, NULL);
  for (int i = 0; i < count; i++) append(list, number(groups[i]));
  return list;
}

CALL(setgroups) {
  Bytes groups = bytes_arg(0);
  return outcome(setgroups(groups.size / sizeof(gid_t), groups.data));
}

CALL(uname) {
  struct utsname name;
  if (uname(&name) < 0) return failure(errno);
  return TUPLE(text(name.sysname), text(name.nodename), text(name.release), text(name.version),
               text(name.machine));
}

CALL(sethostname) {
  const char *name = text_arg(0);
  return outcome(sethostname(name, strlen(name)));
}

// Few scripts need libcrypt, so it is not linked.
CALL(crypt) {
  static char *(*hash)(const char *, const char *);
  if (!hash) {
    void *library = dlopen("libcrypt.so.1", RTLD_LAZY);
    if (!library) library = dlopen("libcrypt.so.2", RTLD_LAZY);
    hash = dlsym(library ? library : RTLD_DEFAULT, "crypt");
  }
  if (!hash) return failure(ENOSYS);
  const char *result = hash(text_arg(0), text_arg(1));
  return result ? text(result) : failure(errno);
}
