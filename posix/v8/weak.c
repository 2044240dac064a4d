// Weak references. JavaScript's own keep their target alive until the event loop turns, which here it never
// does.
#include "../native/call.h"

static napi_ref reference_arg(int position) { return (napi_ref)(intptr_t)int_arg(position); }

CALL(makeWeak) {
  napi_ref reference;
  napi_value handle;
  if (napi_create_reference(env, arg(0), 0, &reference) != napi_ok) refuse(EINVAL);
  napi_create_bigint_int64(env, (intptr_t)reference, &handle);
  return handle;
}

CALL(weakTarget) {
  napi_value target = NULL;
  napi_get_reference_value(env, reference_arg(0), &target);
  return target ? target : nothing();
}

CALL(dropWeak) {
  napi_delete_reference(env, reference_arg(0));
  return nothing();
}
