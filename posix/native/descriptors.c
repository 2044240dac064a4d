#include "call.h"
#include "start.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

// A descriptor that is about to be closed or replaced. To a script, Node's own are not open.
static int doomed_arg(int position) {
  int fd = int_arg(position);
  if (is_node_descriptor(fd)) refuse(EBADF);
  return fd;
}

CALL(open) { return outcome(open(text_arg(0), int_arg(1), (mode_t)int_arg(2))); }
CALL(close) { return outcome(close(doomed_arg(0))); }
CALL(dup2) { return outcome(dup2(int_arg(0), doomed_arg(1))); }
CALL(fcntl) { return outcome(fcntl(int_arg(0), int_arg(1), (long)int_arg(2))); }
CALL(lseek) { return outcome(lseek(int_arg(0), int_arg(1), int_arg(2))); }
CALL(ftruncate) { return outcome(ftruncate(int_arg(0), int_arg(1))); }
CALL(fsync) { return outcome(fsync(int_arg(0))); }
CALL(flock) { return outcome(flock(int_arg(0), int_arg(1))); }
CALL(isatty) { return boolean(isatty(int_arg(0))); }
CALL(descriptorLimit) { return outcome(sysconf(_SC_OPEN_MAX)); }
CALL(memfdCreate) { return outcome(memfd_create(text_arg(0), MFD_CLOEXEC)); }

CALL(read) {
  Bytes bytes = span_arg(1);
  return outcome(read(int_arg(0), bytes.data, bytes.size));
}

CALL(write) {
  Bytes bytes = span_arg(1);
  return outcome(write(int_arg(0), bytes.data, bytes.size));
}

CALL(pipe) {
  int ends[2];
  return pipe2(ends, int_arg(0)) < 0 ? failure(errno) : TUPLE(number(ends[0]), number(ends[1]));
}

CALL(bytesAvailable) {
  int count;
  return ioctl(int_arg(0), FIONREAD, &count) < 0 ? failure(errno) : number(count);
}

CALL(sendfile) {
  off_t offset = has_arg(3) ? int_arg(3) : 0;
  return outcome(sendfile(int_arg(0), int_arg(1), has_arg(3) ? &offset : NULL, int_arg(2)));
}

// Sets a record lock, or asks what is in its way, and gives the lock's fields.
CALL(recordLock) {
  struct flock lock = {
      .l_type = int_arg(2), .l_whence = int_arg(3), .l_start = int_arg(4), .l_len = int_arg(5)};
  if (fcntl(int_arg(0), bool_arg(1) ? F_SETLK : F_GETLK, &lock) < 0) return failure(errno);
  return TUPLE(number(lock.l_type), number(lock.l_whence), number(lock.l_start), number(lock.l_len),
               number(lock.l_pid));
}
