// Node's zlib, piece by piece. Node's own synchronous interface takes only a whole input.
#include "borrowed.h"

#include <stdlib.h>

// zlib's z_stream.
typedef struct {
  unsigned char *next_in;
  unsigned avail_in;
  unsigned long total_in;
  unsigned char *next_out;
  unsigned avail_out;
  unsigned long total_out;
  const char *message;
  void *state, *allocate, *free, *opaque;
  int data_type;
  unsigned long adler, reserved;
} Stream;

#define FUNCTIONS(F)                                                                                         \
  F(int, inflateInit2_, Stream *, int, const char *, int)                                                    \
  F(int, inflate, Stream *, int)                                                                             \
  F(int, inflateReset, Stream *)                                                                             \
  F(int, inflateEnd, Stream *)
BORROW(FUNCTIONS)

CALL(inflateOpen) {
  static bool borrowed;
  int window_bits = int_arg(0);
  if (!borrowed && !(borrowed = !borrow())) return failure(ENOSYS);
  Stream *stream = calloc(1, sizeof *stream);
  if (stream && lib.inflateInit2_(stream, window_bits, "1.2", sizeof *stream) == 0) return handle(stream);
  free(stream);
  return failure(ENOMEM);
}

CALL(inflate) {
  Stream *stream = handle_arg(0);
  Bytes input = bytes_arg(1), output = bytes_arg(2);
  stream->next_in = input.data;
  stream->avail_in = input.size;
  stream->next_out = output.data;
  stream->avail_out = output.size;
  int status = lib.inflate(stream, 0);
  return TUPLE(number(input.size - stream->avail_in), number(output.size - stream->avail_out),
               number(status));
}

CALL(inflateReset) { return number(lib.inflateReset(handle_arg(0))); }

CALL(inflateClose) {
  Stream *stream = handle_arg(0);
  lib.inflateEnd(stream);
  free(stream);
  return nothing();
}
