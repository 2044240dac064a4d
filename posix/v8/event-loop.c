// Runs Node's event loop one iteration at a time.
#include "../native/call.h"

#include <uv.h>

static uv_loop_t *event_loop(void) {
  uv_loop_t *loop;
  if (napi_get_uv_event_loop(env, &loop) != napi_ok) refuse(EINVAL);
  return loop;
}

// Unlike most calls this one runs JavaScript, which may make other calls. So it must use no arguments and no
// scratch memory.
CALL(turnEventLoop) {
  uv_run(event_loop(), UV_RUN_NOWAIT);
  return nothing();
}

CALL(eventLoopState) {
  uv_loop_t *loop = event_loop();
  uv_update_time(loop);
  return TUPLE(boolean(uv_loop_alive(loop)), number(uv_backend_fd(loop)), number(uv_backend_timeout(loop)));
}
