// libc's character-set converters.
#include "call.h"

#include <iconv.h>

static iconv_t converter_arg(int position) { return (iconv_t)(intptr_t)int_arg(position); }

CALL(iconvOpen) {
  iconv_t converter = iconv_open(text_arg(0), text_arg(1));
  if (converter == (iconv_t)-1) return nothing();
  napi_value handle;
  napi_create_bigint_int64(env, (intptr_t)converter, &handle);
  return handle;
}

CALL(iconvClose) { return outcome(iconv_close(converter_arg(0))); }

CALL(iconv) {
  Bytes input = has_arg(1) ? bytes_arg(1) : (Bytes){NULL, 0}, output = bytes_arg(2);
  char *in = input.data, *out = output.data;
  size_t unread = input.size, room = output.size;
  int error = iconv(converter_arg(0), in ? &in : NULL, &unread, &out, &room) == (size_t)-1 ? errno : 0;
  return TUPLE(number(input.size - unread), number(output.size - room), number(error));
}
