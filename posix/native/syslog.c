#include "call.h"

#include <syslog.h>

// One whole exchange, because openlog keeps the pointer to its name and a descriptor that a script may want.
CALL(syslog) {
  const char *name = text_arg(0), *message = text_arg(3);
  int options = int_arg(1), priority = int_arg(2);
  openlog(name, options, LOG_USER);
  syslog(priority, "%s", message);
  closelog();
  return number(0);
}
