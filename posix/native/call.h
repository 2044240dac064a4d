// The glue that every wrapper uses. A wrapper reads its arguments by position, makes one call, and gives its
// value or minus the errno:
//
//   CALL(mkdir) { return outcome(mkdir(text_arg(0), int_arg(1))); }
//
// An argument that cannot be converted (a string that holds a NUL, say) ends the call with EINVAL, so read
// the arguments before acquiring anything.
#pragma once

#include <errno.h>
#include <node_api.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  const char *name;
  napi_value (*run)(void);
} Call;

// The linker gathers the entries of every file into one table.
#define CALL(name)                                                                                           \
  static napi_value call_##name(void);                                                                       \
  __attribute__((used, section("limpet_calls"))) static const Call entry_##name = {#name, call_##name};      \
  static napi_value call_##name(void)

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
  void *data;
  size_t size;
} Bytes;

extern napi_env env;

// Ends the call in progress with this errno.
_Noreturn void refuse(int error);
// Memory that lasts until the call in progress returns.
void *scratch(size_t size);

napi_value arg(int position);
bool has_arg(int position);    // false for undefined
int64_t int_arg(int position); // a number or a BigInt
double real_arg(int position);
bool bool_arg(int position);
char *text_arg(int position);
char *optional_text_arg(int position); // NULL for undefined
char **texts_arg(int position);        // an array of strings, ended by NULL
Bytes bytes_arg(int position);         // the memory of a typed array
Bytes span_arg(int position);          // three arguments: a Uint8Array, a start and an end

napi_value nothing(void); // undefined
napi_value number(double value);
napi_value boolean(bool value);
napi_value failure(int error);
napi_value outcome(int64_t result); // the result, or the failure in errno if it is negative
napi_value text(const char *bytes); // undefined for NULL
napi_value sized_text(const char *bytes, size_t size);
napi_value texts(char *const *list);
napi_value buffer(const void *data, size_t size);
napi_value array(size_t count, const napi_value *items);
void append(napi_value list, napi_value item);
#define TUPLE(...) array(COUNT(((napi_value[]){__VA_ARGS__})), (napi_value[]){__VA_ARGS__})
