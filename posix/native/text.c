// Strings in and out, by the rule of ../text.ts: UTF-8, with each other byte as a surrogate U+DC80 to U+DCFF.
#include "call.h"

#include <string.h>

enum { ESCAPE_BASE = 0xdc00, REPLACEMENT = 0xfffd };

static char *put_code_point(char *out, uint32_t point) {
  static const uint8_t lead_marks[] = {0, 0xc0, 0xe0, 0xf0};
  int trailing = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
  *out++ = lead_marks[trailing] | point >> 6 * trailing;
  while (trailing--) *out++ = 0x80 | (point >> 6 * trailing & 0x3f);
  return out;
}

static char *encode(napi_value string) {
  size_t count;
  if (napi_get_value_string_utf16(env, string, NULL, 0, &count) != napi_ok) refuse(EINVAL);
  char16_t *units = scratch((count + 1) * (sizeof(char16_t) + 3));
  char *bytes = (char *)(units + count + 1), *out = bytes;
  napi_get_value_string_utf16(env, string, units, count + 1, &count);
  for (size_t i = 0; i < count; i++) {
    uint32_t unit = units[i];
    if (unit == 0) refuse(EINVAL);
    if ((unit & 0xfc00) == 0xd800 && (units[i + 1] & 0xfc00) == 0xdc00)
      out = put_code_point(out, 0x10000 + ((unit & 0x3ff) << 10) + (units[++i] & 0x3ff));
    else if ((unit & 0xff80) == ESCAPE_BASE + 0x80)
      *out++ = unit - ESCAPE_BASE;
    else
      out = put_code_point(out, (unit & 0xf800) == 0xd800 ? REPLACEMENT : unit);
  }
  *out = 0;
  return bytes;
}

char *text_arg(int position) { return encode(arg(position)); }

char *optional_text_arg(int position) { return has_arg(position) ? text_arg(position) : NULL; }

char **texts_arg(int position) {
  uint32_t count;
  if (napi_get_array_length(env, arg(position), &count) != napi_ok) refuse(EINVAL);
  char **list = scratch((count + 1) * sizeof *list);
  for (uint32_t i = 0; i < count; i++) {
    napi_value item;
    napi_get_element(env, arg(position), i, &item);
    list[i] = encode(item);
  }
  list[count] = NULL;
  return list;
}

// The length of the valid sequence at `bytes`, or 0.
static size_t sequence_length(const uint8_t *bytes, size_t available) {
  uint8_t lead = bytes[0];
  if (lead < 0x80) return 1;
  size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || length > available) return 0;
  uint8_t low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  uint8_t high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (bytes[1] < low || bytes[1] > high) return 0;
  for (size_t k = 2; k < length; k++)
    if ((bytes[k] & 0xc0) != 0x80) return 0;
  return length;
}

napi_value sized_text(const char *data, size_t size) {
  const uint8_t *bytes = (const uint8_t *)data;
  napi_value result;
  size_t ascii = 0;
  while (ascii < size && bytes[ascii] < 0x80) ascii++;
  if (ascii == size) {
    napi_create_string_latin1(env, data, size, &result);
    return result;
  }
  char16_t *units = scratch(size * sizeof *units), *out = units;
  for (size_t i = 0; i < size;) {
    size_t length = sequence_length(bytes + i, size - i);
    uint32_t point = length ? bytes[i] : ESCAPE_BASE + bytes[i];
    if (length > 1) point &= 0x7f >> length;
    for (size_t k = 1; k < length; k++) point = point << 6 | (bytes[i + k] & 0x3f);
    if (point > 0xffff) {
      *out++ = 0xd7c0 + (point >> 10);
      point = 0xdc00 | (point & 0x3ff);
    }
    *out++ = point;
    i += length ? length : 1;
  }
  napi_create_string_utf16(env, units, out - units, &result);
  return result;
}

napi_value text(const char *bytes) { return bytes ? sized_text(bytes, strlen(bytes)) : nothing(); }

napi_value texts(char *const *list) {
  napi_value result = array(0, NULL);
  for (; list && *list; list++) append(result, text(*list));
  return result;
}
