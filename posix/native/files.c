#include "call.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static napi_value owned_text(char *bytes) {
  if (!bytes) return failure(errno);
  napi_value result = text(bytes);
  free(bytes);
  return result;
}

enum { STATUS_SIZE = 17 * sizeof(double) };

// Fills a Float64Array, in the order that `readStatus` in ../files.ts expects. The inode, which may need all
// of its 64 bits, comes last and as an integer.
static void pack_status(const struct stat *s, void *out) {
  double fields[] = {s->st_dev,          s->st_mode,        s->st_nlink,        s->st_uid,
                     s->st_gid,          s->st_rdev,        s->st_size,         s->st_blksize,
                     s->st_blocks,       s->st_atim.tv_sec, s->st_atim.tv_nsec, s->st_mtim.tv_sec,
                     s->st_mtim.tv_nsec, s->st_ctim.tv_sec, s->st_ctim.tv_nsec, s->st_ino};
  uint64_t inode = s->st_ino;
  _Static_assert(sizeof fields + sizeof inode == STATUS_SIZE, "STATUS_SIZE is out of date");
  memcpy(mempcpy(out, fields, sizeof fields), &inode, sizeof inode);
}

static napi_value store_status(int result, const struct stat *s, Bytes out) {
  if (result < 0) return failure(errno);
  if (out.size != STATUS_SIZE) return failure(EFAULT);
  pack_status(s, out.data);
  return number(0);
}

// Takes a directory and names in it with slashes between. Gives how many it examined before the first
// failure.
CALL(statEach) {
  char *path = text_arg(0), *names = text_arg(1), *name;
  int flags = int_arg(2);
  Bytes out = bytes_arg(3);
  int directory = open(path, O_PATH | O_DIRECTORY | O_CLOEXEC);
  if (directory < 0) return number(0);
  size_t count = 0;
  struct stat status;
  while (count < out.size / STATUS_SIZE && (name = strsep(&names, "/")) &&
         fstatat(directory, name, &status, flags) == 0)
    pack_status(&status, (char *)out.data + STATUS_SIZE * count++);
  close(directory);
  return number(count);
}

CALL(stat) {
  struct stat status;
  Bytes out = bytes_arg(1);
  return store_status(stat(text_arg(0), &status), &status, out);
}

CALL(lstat) {
  struct stat status;
  Bytes out = bytes_arg(1);
  return store_status(lstat(text_arg(0), &status), &status, out);
}

CALL(fstat) {
  struct stat status;
  Bytes out = bytes_arg(1);
  return store_status(fstat(int_arg(0), &status), &status, out);
}

CALL(access) { return outcome(access(text_arg(0), int_arg(1))); }
CALL(realpath) { return owned_text(realpath(text_arg(0), NULL)); }
CALL(getcwd) { return owned_text(getcwd(NULL, 0)); }
CALL(chdir) { return outcome(chdir(text_arg(0))); }
CALL(fchdir) { return outcome(fchdir(int_arg(0))); }
CALL(chroot) { return outcome(chroot(text_arg(0))); }
CALL(mkdir) { return outcome(mkdir(text_arg(0), int_arg(1))); }
CALL(rmdir) { return outcome(rmdir(text_arg(0))); }
CALL(unlink) { return outcome(unlink(text_arg(0))); }
CALL(rename) { return outcome(rename(text_arg(0), text_arg(1))); }
CALL(link) { return outcome(link(text_arg(0), text_arg(1))); }
CALL(symlink) { return outcome(symlink(text_arg(0), text_arg(1))); }
CALL(mknod) { return outcome(mknod(text_arg(0), int_arg(1), int_arg(2))); }
CALL(truncate) { return outcome(truncate(text_arg(0), int_arg(1))); }
CALL(chmod) { return outcome(chmod(text_arg(0), int_arg(1))); }
CALL(fchmod) { return outcome(fchmod(int_arg(0), int_arg(1))); }
CALL(chown) { return outcome(fchownat(AT_FDCWD, text_arg(0), int_arg(1), int_arg(2), int_arg(3))); }
CALL(fchown) { return outcome(fchown(int_arg(0), int_arg(1), int_arg(2))); }
CALL(umask) { return number(umask(int_arg(0))); }

CALL(sync) {
  sync();
  return nothing();
}

CALL(readlink) {
  char target[PATH_MAX];
  ssize_t size = readlink(text_arg(0), target, sizeof target);
  return size < 0 ? failure(errno) : sized_text(target, size);
}

CALL(utimens) {
  struct timespec times[] = {{int_arg(1), int_arg(2)}, {int_arg(3), int_arg(4)}};
  return outcome(utimensat(AT_FDCWD, text_arg(0), times, int_arg(5)));
}

CALL(mkstemp) {
  char *name = text_arg(0);
  int fd = mkostemp(name, int_arg(1));
  return fd < 0 ? failure(errno) : TUPLE(number(fd), text(name));
}

CALL(mkdtemp) {
  char *name = mkdtemp(text_arg(0));
  return name ? text(name) : failure(errno);
}

// Gives every name, "." and ".." too, each followed by a slash: one string is far cheaper to make than many.
// Closes `directory`.
static napi_value names_in(DIR *directory) {
  if (!directory) return failure(errno);
  char *names;
  size_t size;
  FILE *out = open_memstream(&names, &size);
  if (!out) {
    closedir(directory);
    return failure(ENOMEM);
  }
  for (struct dirent *entry; errno = 0, entry = readdir(directory);) {
    fputs_unlocked(entry->d_name, out);
    fputc_unlocked('/', out);
  }
  int error = errno;
  if (ferror(out)) error = ENOMEM;
  fclose(out);
  closedir(directory);
  napi_value result = error ? failure(error) : sized_text(names, size);
  free(names);
  return result;
}

CALL(readDirectory) { return names_in(opendir(text_arg(0))); }

CALL(readDirectoryAt) {
  int fd = openat(int_arg(0), ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  return fd < 0 ? failure(errno) : names_in(fdopendir(fd));
}

CALL(openDirectoryAt) {
  return outcome(openat(int_arg(0), text_arg(1), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
}

CALL(unlinkat) { return outcome(unlinkat(int_arg(0), text_arg(1), int_arg(2))); }
