// libc's regular expressions, always on UTF-8 whatever the locale.
#include "call.h"

#include <locale.h>
#include <regex.h>
#include <stdlib.h>

// Returns the locale to go back to.
static locale_t use_utf8(void) {
  static locale_t utf8;
  if (!utf8) utf8 = newlocale(LC_ALL_MASK, "C.UTF-8", 0);
  return uselocale(utf8);
}

static void free_regex(napi_env current, void *regex, void *hint) {
  (void)current, (void)hint;
  regfree(regex);
  free(regex);
}

CALL(regcomp) {
  char *pattern = text_arg(0);
  int flags =
      (bool_arg(1) ? REG_EXTENDED : 0) | (bool_arg(2) ? REG_ICASE : 0) | (bool_arg(3) ? REG_NEWLINE : 0);
  regex_t *regex = malloc(sizeof *regex);
  if (!regex) refuse(ENOMEM);
  locale_t previous = use_utf8();
  char message[128];
  int error = regcomp(regex, pattern, flags);
  if (error) regerror(error, regex, message, sizeof message);
  uselocale(previous);
  if (error) {
    free(regex);
    return text(message);
  }
  napi_value result;
  napi_create_external(env, regex, free_regex, NULL, &result);
  return result;
}

CALL(regexec) {
  void *handle;
  if (napi_get_value_external(env, arg(0), &handle) != napi_ok) refuse(EINVAL);
  regex_t *regex = handle;
  Bytes subject = bytes_arg(1);
  int flags = REG_STARTEND | (bool_arg(2) ? REG_NOTBOL : 0) | (bool_arg(3) ? REG_NOTEOL : 0);
  size_t count = regex->re_nsub + 1;
  regmatch_t *spans = scratch(count * sizeof *spans);
  spans[0] = (regmatch_t){0, subject.size};
  locale_t previous = use_utf8();
  int error = regexec(regex, subject.size ? subject.data : "", count, spans, flags);
  uselocale(previous);
  if (error) return nothing();
  napi_value offsets = array(0, NULL);
  for (size_t i = 0; i < count; i++) {
    append(offsets, number(spans[i].rm_so));
    append(offsets, number(spans[i].rm_eo));
  }
  return offsets;
}
