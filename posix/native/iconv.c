// libc's character-set converters.
#include "call.h"

#include <iconv.h>

static void close_converter(napi_env current, void *converter, void *hint) {
  (void)current, (void)hint;
  iconv_close(converter);
}

static iconv_t converter_arg(int position) {
  void *converter;
  if (napi_get_value_external(env, arg(position), &converter) != napi_ok) refuse(EINVAL);
  return converter;
}

CALL(iconvOpen) {
  iconv_t converter = iconv_open(text_arg(0), text_arg(1));
  if (converter == (iconv_t)-1) return nothing();
  napi_value result;
  napi_create_external(env, converter, close_converter, NULL, &result);
  return result;
}

CALL(iconv) {
  Bytes input = has_arg(1) ? bytes_arg(1) : (Bytes){NULL, 0}, output = bytes_arg(2);
  char *in = input.data, *out = output.data;
  size_t unread = input.size, room = output.size;
  int error = iconv(converter_arg(0), in ? &in : NULL, &unread, &out, &room) == (size_t)-1 ? errno : 0;
  return TUPLE(number(input.size - unread), number(output.size - room), number(error));
}
