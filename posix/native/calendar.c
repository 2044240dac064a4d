// Broken-down time and the locale. A time crosses as an Int32Array of struct tm's nine fields and its offset
// east of Greenwich; its zone's name goes beside it.
#include "call.h"

#include <locale.h>
#include <string.h>
#include <time.h>

enum { FIELD_COUNT = 10, LONGEST_TEXT = 1 << 28 };

// Loading a locale takes time, so the one that the environment names is installed only when it first matters.
static void install_locale(void) {
  static bool installed;
  if (!installed) setlocale(LC_ALL, "");
  installed = true;
}

static int32_t *fields_arg(int position) {
  Bytes fields = bytes_arg(position);
  if (fields.size != FIELD_COUNT * sizeof(int32_t)) refuse(EFAULT);
  return fields.data;
}

static struct tm load(const int32_t *f) {
  return (struct tm){.tm_sec = f[0],
                     .tm_min = f[1],
                     .tm_hour = f[2],
                     .tm_mday = f[3],
                     .tm_mon = f[4],
                     .tm_year = f[5],
                     .tm_wday = f[6],
                     .tm_yday = f[7],
                     .tm_isdst = f[8],
                     .tm_gmtoff = f[9]};
}

static void store(int32_t *fields, const struct tm *t) {
  int32_t values[FIELD_COUNT] = {t->tm_sec,  t->tm_min,  t->tm_hour, t->tm_mday,  t->tm_mon,
                                 t->tm_year, t->tm_wday, t->tm_yday, t->tm_isdst, t->tm_gmtoff};
  memcpy(fields, values, sizeof values);
}

CALL(tzset) {
  tzset();
  return nothing();
}

// Gives the zone's name.
CALL(breakDownTime) {
  time_t seconds = int_arg(0);
  struct tm *time = bool_arg(1) ? gmtime(&seconds) : localtime(&seconds);
  if (!time) return failure(errno);
  store(fields_arg(2), time);
  return text(time->tm_zone);
}

CALL(mktime) {
  int32_t *fields = fields_arg(0);
  struct tm time = load(fields);
  time.tm_wday = -1; // -1 is also a time, so success shows only in this field.
  time_t seconds = mktime(&time);
  if (time.tm_wday < 0) return failure(EOVERFLOW);
  store(fields, &time);
  return TUPLE(number(seconds), text(time.tm_zone));
}

CALL(strftime) {
  const char *given = text_arg(0);
  struct tm time = load(fields_arg(1));
  time.tm_zone = optional_text_arg(2);
  install_locale();
  // A leading space tells an empty result from one that did not fit.
  char *format = scratch(strlen(given) + 2);
  strcpy(stpcpy(format, " "), given);
  for (size_t capacity = 256; capacity <= LONGEST_TEXT; capacity *= 4) {
    char *out = scratch(capacity);
    size_t size = strftime(out, capacity, format, &time);
    if (size > 0) return sized_text(out + 1, size - 1);
  }
  return failure(EOVERFLOW);
}

// Gives the part of the input that was read.
CALL(strptime) {
  const char *input = text_arg(1);
  struct tm time = {.tm_isdst = -1};
  install_locale();
  const char *rest = strptime(input, text_arg(0), &time);
  if (!rest) return failure(EINVAL);
  store(fields_arg(2), &time);
  return sized_text(input, rest - input);
}

CALL(setlocale) {
  install_locale();
  const char *name = setlocale(int_arg(0), optional_text_arg(1));
  return name ? text(name) : failure(EINVAL);
}

CALL(strcoll) {
  install_locale();
  int order = strcoll(text_arg(0), text_arg(1));
  return number(order < 0 ? 0 : order == 0 ? 1 : 2);
}
