// Locales other than the process's own, and message catalogues.
#include "call.h"

#include <langinfo.h>
#include <libintl.h>
#include <locale.h>
#include <string.h>
#include <wchar.h>

#define ITEM(name)                                                                                           \
  { #name, name }

static const struct {
  char name[20];
  nl_item item;
} items[] = {
    // clang-format off
    ITEM(CODESET), ITEM(DAY_1), ITEM(ABDAY_1), ITEM(MON_1), ITEM(ABMON_1), ITEM(AM_STR), ITEM(PM_STR),
    ITEM(D_T_FMT), ITEM(D_FMT), ITEM(T_FMT), ITEM(T_FMT_AMPM), ITEM(ERA), ITEM(ERA_YEAR), ITEM(ERA_D_FMT),
    ITEM(ERA_D_T_FMT), ITEM(ERA_T_FMT), ITEM(RADIXCHAR), ITEM(THOUSEP), ITEM(GROUPING), ITEM(YESEXPR),
    ITEM(NOEXPR), ITEM(CRNCYSTR), ITEM(CURRENCY_SYMBOL), ITEM(INT_CURR_SYMBOL), ITEM(MON_DECIMAL_POINT),
    ITEM(MON_THOUSANDS_SEP), ITEM(MON_GROUPING), ITEM(POSITIVE_SIGN), ITEM(NEGATIVE_SIGN), ITEM(FRAC_DIGITS),
    ITEM(P_CS_PRECEDES), ITEM(N_CS_PRECEDES), ITEM(P_SEP_BY_SPACE), ITEM(N_SEP_BY_SPACE), ITEM(P_SIGN_POSN),
    ITEM(N_SIGN_POSN), ITEM(INT_FRAC_DIGITS), ITEM(INT_P_CS_PRECEDES), ITEM(INT_N_CS_PRECEDES),
    ITEM(INT_P_SEP_BY_SPACE), ITEM(INT_N_SEP_BY_SPACE), ITEM(INT_P_SIGN_POSN), ITEM(INT_N_SIGN_POSN),
    // clang-format on
};

static locale_t locale_arg(int position) { return (locale_t)(intptr_t)int_arg(position); }

CALL(newlocale) {
  locale_t locale = newlocale(LC_ALL_MASK, text_arg(0), NULL);
  if (!locale) return failure(errno);
  napi_value handle;
  napi_create_bigint_int64(env, (intptr_t)locale, &handle);
  return handle;
}

CALL(langinfo) {
  const char *name = text_arg(1);
  for (size_t i = 0; i < COUNT(items); i++) {
    if (strcmp(items[i].name, name) != 0) continue;
    const char *value = nl_langinfo_l(items[i].item + int_arg(2), locale_arg(0));
    return buffer(value, strlen(value));
  }
  return failure(EINVAL);
}

// The texts are code points, each ended by a zero.
CALL(wcscoll) {
  int order = wcscoll_l(bytes_arg(1).data, bytes_arg(2).data, locale_arg(0));
  return number(order < 0 ? 0 : order == 0 ? 1 : 2);
}

// One more than the width, so that a character which has none is not taken for a failure.
CALL(wcwidth) {
  wchar_t character = int_arg(1);
  locale_t before = uselocale(locale_arg(0));
  int width = wcwidth(character);
  uselocale(before);
  return number(width + 1);
}

CALL(dcgettext) { return text(dcgettext(text_arg(0), text_arg(1), int_arg(2))); }
CALL(dcngettext) { return text(dcngettext(text_arg(0), text_arg(1), text_arg(2), int_arg(3), int_arg(4))); }
CALL(textdomain) { return text(textdomain(optional_text_arg(0))); }
CALL(bindtextdomain) { return text(bindtextdomain(text_arg(0), optional_text_arg(1))); }
CALL(bindCodeset) { return text(bind_textdomain_codeset(text_arg(0), text_arg(1))); }
