// The addon's entry point, and the conversion of arguments and results. The addon exports one function, which
// makes the JavaScript function for a call's name.
#include "call.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ARGS = 12 };

typedef union Block {
  union Block *next;
  max_align_t alignment;
} Block;

extern const Call __start_limpet_calls[], __stop_limpet_calls[];

// One thread runs at a time (see v8/stacks.c), and calls do not call back into JavaScript (but see
// v8/event-loop.c and v8/termination.c). So only one call is in progress, and its state can be global.
napi_env env;
static napi_value args[MAX_ARGS];
static Block *blocks;
static jmp_buf refusal;
static int refusal_error;

void refuse(int error) {
  refusal_error = error;
  _longjmp(refusal, 1);
}

static void require(napi_status status) {
  if (status != napi_ok) refuse(EINVAL);
}

void *scratch(size_t size) {
  Block *block = malloc(sizeof(Block) + size);
  if (!block) refuse(ENOMEM);
  block->next = blocks;
  blocks = block;
  return block + 1;
}

static napi_value run_refusable(const Call *call) {
  if (_setjmp(refusal)) return failure(refusal_error);
  return call->run();
}

static napi_value dispatch(napi_env current, napi_callback_info info) {
  size_t count = MAX_ARGS;
  void *call;
  env = current;
  napi_get_cb_info(env, info, &count, args, NULL, &call);
  napi_value result = run_refusable(call);
  while (blocks) {
    Block *next = blocks->next;
    free(blocks);
    blocks = next;
  }
  return result;
}

static napi_value function_for(const Call *call) {
  napi_value function = NULL;
  napi_create_function(env, NULL, 0, dispatch, (void *)call, &function);
  return function;
}

static napi_value look_up(void) {
  const char *name = text_arg(0);
  for (const Call *call = __start_limpet_calls; call < __stop_limpet_calls; call++)
    if (strcmp(call->name, name) == 0) return function_for(call);
  return nothing();
}

__attribute__((visibility("default"))) napi_value napi_register_module_v1(napi_env current,
                                                                          napi_value exports) {
  static const Call entry = {"lookUp", look_up};
  (void)exports;
  env = current;
  return function_for(&entry);
}

napi_value arg(int position) { return args[position]; }

bool has_arg(int position) {
  napi_valuetype type;
  require(napi_typeof(env, args[position], &type));
  return type != napi_undefined;
}

int64_t int_arg(int position) {
  int64_t value;
  bool lossless;
  if (napi_get_value_int64(env, args[position], &value) == napi_ok) return value;
  require(napi_get_value_bigint_int64(env, args[position], &value, &lossless));
  if (!lossless) refuse(EOVERFLOW);
  return value;
}

double real_arg(int position) {
  double value;
  require(napi_get_value_double(env, args[position], &value));
  return value;
}

bool bool_arg(int position) {
  bool value;
  require(napi_get_value_bool(env, args[position], &value));
  return value;
}

Bytes bytes_arg(int position) {
  Bytes bytes;
  require(napi_get_buffer_info(env, args[position], &bytes.data, &bytes.size));
  return bytes;
}

Bytes span_arg(int position) {
  Bytes whole = bytes_arg(position);
  int64_t start = int_arg(position + 1), end = int_arg(position + 2);
  if (start < 0 || end < start || (size_t)end > whole.size) refuse(EFAULT);
  return (Bytes){(char *)whole.data + start, end - start};
}

napi_value nothing(void) {
  napi_value result;
  napi_get_undefined(env, &result);
  return result;
}

napi_value number(double value) {
  napi_value result;
  napi_create_double(env, value, &result);
  return result;
}

napi_value boolean(bool value) {
  napi_value result;
  napi_get_boolean(env, value, &result);
  return result;
}

napi_value failure(int error) { return number(-error); }

napi_value outcome(int64_t result) { return result < 0 ? failure(errno) : number(result); }

napi_value buffer(const void *data, size_t size) {
  napi_value result;
  if (napi_create_buffer_copy(env, size, data, NULL, &result) != napi_ok) refuse(ENOMEM);
  return result;
}

napi_value array(size_t count, const napi_value *items) {
  napi_value result;
  napi_create_array(env, &result);
  for (size_t i = 0; i < count; i++) napi_set_element(env, result, i, items[i]);
  return result;
}

void append(napi_value list, napi_value item) {
  uint32_t length;
  napi_get_array_length(env, list, &length);
  napi_set_element(env, list, length, item);
}
