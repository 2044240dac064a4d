// Mapping a file into memory, for good.
#include "call.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

CALL(mapFile) {
  int fd = open(text_arg(0), O_RDONLY | O_CLOEXEC);
  if (fd < 0) return failure(errno);
  struct stat status;
  void *data =
      fstat(fd, &status) < 0 ? MAP_FAILED : mmap(NULL, status.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
  int error = errno;
  close(fd);
  if (data == MAP_FAILED) return failure(error);
  napi_value result;
  if (napi_create_external_arraybuffer(env, data, status.st_size, NULL, NULL, &result) != napi_ok)
    refuse(ENOMEM);
  return result;
}
