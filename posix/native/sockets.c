// Sockets. Addresses and option values cross as the bytes of their C structures.
#include "call.h"

#include <arpa/inet.h>
#include <sys/socket.h>

typedef struct {
  struct sockaddr_storage storage;
  socklen_t size;
} Address;

#define EMPTY_ADDRESS                                                                                        \
  { .size = sizeof(struct sockaddr_storage) }
#define FILL(address) (struct sockaddr *)&(address).storage, &(address).size

static napi_value address_value(const Address *address) { return buffer(&address->storage, address->size); }

static napi_value with_address(ssize_t result, const Address *address) {
  return result < 0 ? failure(errno) : TUPLE(number(result), address_value(address));
}

CALL(socket) { return outcome(socket(int_arg(0), int_arg(1), int_arg(2))); }
CALL(listen) { return outcome(listen(int_arg(0), int_arg(1))); }
CALL(shutdown) { return outcome(shutdown(int_arg(0), int_arg(1))); }

CALL(socketpair) {
  int ends[2];
  if (socketpair(int_arg(0), int_arg(1), int_arg(2), ends) < 0) return failure(errno);
  return TUPLE(number(ends[0]), number(ends[1]));
}

CALL(bind) {
  Bytes address = bytes_arg(1);
  return outcome(bind(int_arg(0), (struct sockaddr *)address.data, address.size));
}

CALL(connect) {
  Bytes address = bytes_arg(1);
  return outcome(connect(int_arg(0), (struct sockaddr *)address.data, address.size));
}

CALL(accept) {
  Address peer = EMPTY_ADDRESS;
  return with_address(accept4(int_arg(0), FILL(peer), int_arg(1)), &peer);
}

CALL(getsockname) {
  Address own = EMPTY_ADDRESS;
  return getsockname(int_arg(0), FILL(own)) < 0 ? failure(errno) : address_value(&own);
}

CALL(getpeername) {
  Address peer = EMPTY_ADDRESS;
  return getpeername(int_arg(0), FILL(peer)) < 0 ? failure(errno) : address_value(&peer);
}

CALL(recvfrom) {
  Bytes bytes = bytes_arg(1);
  Address peer = EMPTY_ADDRESS;
  return with_address(recvfrom(int_arg(0), bytes.data, bytes.size, int_arg(2), FILL(peer)), &peer);
}

CALL(sendto) {
  Bytes bytes = bytes_arg(1), to = has_arg(3) ? bytes_arg(3) : (Bytes){NULL, 0};
  return outcome(sendto(int_arg(0), bytes.data, bytes.size, int_arg(2), (struct sockaddr *)to.data, to.size));
}

CALL(getsockopt) {
  char value[256];
  socklen_t size = sizeof value;
  return getsockopt(int_arg(0), int_arg(1), int_arg(2), value, &size) < 0 ? failure(errno)
                                                                          : buffer(value, size);
}

CALL(setsockopt) {
  Bytes value = bytes_arg(3);
  return outcome(setsockopt(int_arg(0), int_arg(1), int_arg(2), value.data, value.size));
}

CALL(inetPton) {
  struct in6_addr address;
  int family = int_arg(0), result = inet_pton(family, text_arg(1), &address);
  if (result <= 0) return result < 0 ? failure(errno) : nothing();
  return buffer(&address, family == AF_INET ? sizeof(struct in_addr) : sizeof address);
}

CALL(inetNtop) {
  char spelling[INET6_ADDRSTRLEN];
  Bytes address = bytes_arg(0);
  int family = address.size == sizeof(struct in6_addr) ? AF_INET6 : AF_INET;
  return inet_ntop(family, address.data, spelling, sizeof spelling) ? text(spelling) : failure(errno);
}
