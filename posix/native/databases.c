// The user, group, host, network, protocol and service databases. Each has a call that looks up a name or a
// number, or with no key reads the next entry, and a call that rewinds or closes it. Hosts are looked up in
// hosts.c.
#include "call.h"
#include "name-services.h"

#include <arpa/inet.h>
#include <grp.h>
#include <netdb.h>
#include <pwd.h>

static bool keyed_by_name(void) {
  napi_valuetype type;
  napi_typeof(env, arg(0), &type);
  return type == napi_string;
}

#define LOOK_UP(next, by_name, by_number)                                                                    \
  (prepare_name_services(), !has_arg(0) ? (next) : keyed_by_name() ? (by_name) : (by_number))

// The argument says whether to keep the database open between look-ups; with none, it is closed.
#define REWIND(rewind, close) (prepare_name_services(), (has_arg(0) ? (rewind) : (close)), nothing())

static napi_value field(const char *bytes) { return text(bytes ? bytes : ""); }

CALL(user) {
  struct passwd *e = LOOK_UP(getpwent(), getpwnam(text_arg(0)), getpwuid(int_arg(0)));
  if (!e) return nothing();
  return TUPLE(field(e->pw_name), field(e->pw_passwd), number(e->pw_uid), number(e->pw_gid),
               field(e->pw_gecos), field(e->pw_dir), field(e->pw_shell));
}

CALL(group) {
  struct group *e = LOOK_UP(getgrent(), getgrnam(text_arg(0)), getgrgid(int_arg(0)));
  return e ? TUPLE(field(e->gr_name), field(e->gr_passwd), number(e->gr_gid), texts(e->gr_mem)) : nothing();
}

CALL(network) {
  struct netent *e = LOOK_UP(getnetent(), getnetbyname(text_arg(0)), getnetbyaddr(int_arg(0), AF_INET));
  return e ? TUPLE(field(e->n_name), texts(e->n_aliases), number(e->n_addrtype), number(e->n_net))
           : nothing();
}

CALL(protocol) {
  struct protoent *e = LOOK_UP(getprotoent(), getprotobyname(text_arg(0)), getprotobynumber(int_arg(0)));
  return e ? TUPLE(field(e->p_name), texts(e->p_aliases), number(e->p_proto)) : nothing();
}

CALL(service) {
  const char *protocol = optional_text_arg(1);
  struct servent *e =
      LOOK_UP(getservent(), getservbyname(text_arg(0), protocol), getservbyport(htons(int_arg(0)), protocol));
  return e ? TUPLE(field(e->s_name), texts(e->s_aliases), number(ntohs(e->s_port)), field(e->s_proto))
           : nothing();
}

CALL(userRewind) { return REWIND(setpwent(), endpwent()); }
CALL(groupRewind) { return REWIND(setgrent(), endgrent()); }
CALL(hostRewind) { return REWIND(sethostent(bool_arg(0)), endhostent()); }
CALL(networkRewind) { return REWIND(setnetent(bool_arg(0)), endnetent()); }
CALL(protocolRewind) { return REWIND(setprotoent(bool_arg(0)), endprotoent()); }
CALL(serviceRewind) { return REWIND(setservent(bool_arg(0)), endservent()); }
