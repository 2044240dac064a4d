// Looking up hosts, which may wait for a name server. The last argument of each call is that of
// start_slow_call.
#include "name-services.h"
#include "slow-calls.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <stdlib.h>

typedef struct {
  SlowCall call;
  char *host, *service;
  struct addrinfo hints, *first;
  int code;
} AddressSearch;

static void find_addresses(SlowCall *call) {
  AddressSearch *search = (AddressSearch *)call;
  search->code = getaddrinfo(search->host, search->service, &search->hints, &search->first);
}

// The EAI_ code, which is 0 for success, and the entries.
static napi_value found_addresses(SlowCall *call) {
  AddressSearch *search = (AddressSearch *)call;
  napi_value entries = array(0, NULL);
  for (struct addrinfo *e = search->code == 0 ? search->first : NULL; e; e = e->ai_next)
    append(entries, TUPLE(number(e->ai_flags), number(e->ai_family), number(e->ai_socktype),
                          number(e->ai_protocol), buffer(e->ai_addr, e->ai_addrlen), text(e->ai_canonname)));
  return TUPLE(number(search->code), entries);
}

static void free_addresses(SlowCall *call) {
  AddressSearch *search = (AddressSearch *)call;
  if (search->code == 0) freeaddrinfo(search->first);
  free(search->host);
  free(search->service);
}

CALL(getaddrinfo) {
  const char *host = optional_text_arg(0), *service = optional_text_arg(1);
  struct addrinfo hints = {
      .ai_flags = int_arg(2), .ai_family = int_arg(3), .ai_socktype = int_arg(4), .ai_protocol = int_arg(5)};
  int signal = int_arg(6);
  prepare_name_services();
  AddressSearch *search = new_slow_call(sizeof *search);
  search->call = (SlowCall){.run = find_addresses, .result = found_addresses, .free_parts = free_addresses};
  search->host = lasting_text(host);
  search->service = lasting_text(service);
  search->hints = hints;
  return start_slow_call(&search->call, signal);
}

CALL(gaiStrerror) { return text(gai_strerror(int_arg(0))); }

typedef struct {
  SlowCall call;
  char *name; // NULL to look up the address
  struct in_addr address;
  struct hostent entry, *found;
  char *room;
  int error, host_error;
} HostSearch;

static void find_host(SlowCall *call) {
  HostSearch *s = (HostSearch *)call;
  s->error = ERANGE;
  for (size_t size = 4096; s->error == ERANGE; size *= 2) {
    free(s->room);
    if (!(s->room = malloc(size)))
      s->error = ENOMEM, s->host_error = NETDB_INTERNAL;
    else if (s->name)
      s->error = gethostbyname_r(s->name, &s->entry, s->room, size, &s->found, &s->host_error);
    else
      s->error = gethostbyaddr_r(&s->address, sizeof s->address, AF_INET, &s->entry, s->room, size, &s->found,
                                 &s->host_error);
  }
}

// Only IPv4 addresses are listed.
static napi_value host_value(const struct hostent *e) {
  napi_value addresses = array(0, NULL);
  for (char **address = e->h_addr_list; *address && e->h_addrtype == AF_INET; address++)
    append(addresses, number(ntohl(((struct in_addr *)*address)->s_addr)));
  return TUPLE(text(e->h_name ? e->h_name : ""), texts(e->h_aliases), number(e->h_addrtype),
               number(e->h_length), addresses);
}

// The entry, or h_errno for a host that is not found.
static napi_value found_host(SlowCall *call) {
  HostSearch *search = (HostSearch *)call;
  if (search->found) return host_value(search->found);
  return search->host_error < 0 ? failure(search->error) : number(search->host_error);
}

static void free_host(SlowCall *call) {
  free(((HostSearch *)call)->name);
  free(((HostSearch *)call)->room);
}

CALL(findHost) {
  const char *name = optional_text_arg(0);
  uint32_t address = int_arg(1);
  int signal = int_arg(2);
  prepare_name_services();
  HostSearch *search = new_slow_call(sizeof *search);
  search->call = (SlowCall){.run = find_host, .result = found_host, .free_parts = free_host};
  search->name = lasting_text(name);
  search->address.s_addr = htonl(address);
  return start_slow_call(&search->call, signal);
}

// The next entry of the hosts file, which needs no name server.
CALL(host) {
  prepare_name_services();
  struct hostent *entry = gethostent();
  return entry ? host_value(entry) : nothing();
}

CALL(hstrerror) { return text(hstrerror(int_arg(0))); }
