// Moving bytes without sleeping, on descriptors whose O_NONBLOCK flag is shared and so not ours to change.
#include "call.h"
#include "signals.h"

#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

static bool is_ready(int fd, short events) { return poll(&(struct pollfd){fd, events, 0}, 1, 0) > 0; }

CALL(readNow) {
  int fd = int_arg(0);
  Bytes bytes = span_arg(1);
  return is_ready(fd, POLLIN) ? outcome(read(fd, bytes.data, bytes.size)) : failure(EAGAIN);
}

CALL(writeNow) {
  int fd = int_arg(0);
  Bytes bytes = span_arg(1);
  if (bytes.size > PIPE_BUF) {
    ssize_t count = send(fd, bytes.data, bytes.size, MSG_DONTWAIT);
    if (count >= 0 || errno != ENOTSOCK) return outcome(count);
    count = pwritev2(fd, &(struct iovec){bytes.data, bytes.size}, 1, -1, RWF_NOWAIT);
    if (count >= 0 || (errno != EOPNOTSUPP && errno != ENOSYS && errno != EINVAL)) return outcome(count);
    bytes.size = PIPE_BUF; // all that poll vouches for
  }
  // A terminal that is ready may still have too little room. A signal ends that wait, but only if it comes
  // during it.
  if (!is_ready(fd, POLLOUT) || signals_are_pending()) return failure(EAGAIN);
  return outcome(write(fd, bytes.data, bytes.size));
}

// The spare pipe lives only for the call, so that it never holds a number that the script wants.
CALL(peekPipe) {
  int fd = int_arg(0), spare[2];
  Bytes bytes = span_arg(1);
  if (pipe2(spare, O_CLOEXEC) < 0) return failure(errno);
  ssize_t count = tee(fd, spare[1], bytes.size, SPLICE_F_NONBLOCK);
  if (count > 0) count = read(spare[0], bytes.data, count);
  napi_value result = outcome(count);
  close(spare[0]);
  close(spare[1]);
  return result;
}

CALL(peekSocket) {
  Bytes bytes = span_arg(1);
  return outcome(recv(int_arg(0), bytes.data, bytes.size, MSG_PEEK | MSG_DONTWAIT));
}
