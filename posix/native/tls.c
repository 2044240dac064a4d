// Node's OpenSSL, on buffers in memory. It never touches a socket, so it never waits and never raises
// SIGPIPE. A failure is given as its text.
#include "borrowed.h"

#include <string.h>

#define FUNCTIONS(F)                                                                                         \
  F(void *, TLS_method, void)                                                                                \
  F(void *, SSL_CTX_new, void *)                                                                             \
  F(void, SSL_CTX_free, void *)                                                                              \
  F(long, SSL_CTX_ctrl, void *, int, long, void *)                                                           \
  F(void, SSL_CTX_set_verify, void *, int, void *)                                                           \
  F(int, SSL_CTX_load_verify_locations, void *, const char *, const char *)                                  \
  F(void, SSL_CTX_set_default_passwd_cb_userdata, void *, const void *)                                      \
  F(int, SSL_CTX_use_certificate_chain_file, void *, const char *)                                           \
  F(int, SSL_CTX_use_PrivateKey_file, void *, const char *, int)                                             \
  F(int, SSL_CTX_check_private_key, void *)                                                                  \
  F(void *, SSL_new, void *)                                                                                 \
  F(void, SSL_free, void *)                                                                                  \
  F(long, SSL_ctrl, void *, int, long, const void *)                                                         \
  F(void, SSL_set_bio, void *, void *, void *)                                                               \
  F(void *, SSL_get_rbio, void *)                                                                            \
  F(void *, SSL_get_wbio, void *)                                                                            \
  F(void, SSL_set_connect_state, void *)                                                                     \
  F(void, SSL_set_accept_state, void *)                                                                      \
  F(void, SSL_set_post_handshake_auth, void *, int)                                                          \
  F(void *, SSL_get0_param, void *)                                                                          \
  F(int, SSL_do_handshake, void *)                                                                           \
  F(int, SSL_read, void *, void *, int)                                                                      \
  F(int, SSL_write, void *, const void *, int)                                                               \
  F(int, SSL_shutdown, void *)                                                                               \
  F(int, SSL_get_error, void *, int)                                                                         \
  F(long, SSL_get_verify_result, void *)                                                                     \
  F(int, X509_VERIFY_PARAM_set1_host, void *, const char *, size_t)                                          \
  F(int, X509_VERIFY_PARAM_set1_ip_asc, void *, const char *)                                                \
  F(int, X509_VERIFY_PARAM_set_flags, void *, unsigned long)                                                 \
  F(void, X509_VERIFY_PARAM_set_hostflags, void *, unsigned)                                                 \
  F(const char *, X509_verify_cert_error_string, long)                                                       \
  F(void *, BIO_s_mem, void)                                                                                 \
  F(void *, BIO_new, void *)                                                                                 \
  F(int, BIO_read, void *, void *, int)                                                                      \
  F(int, BIO_write, void *, const void *, int)                                                               \
  F(size_t, BIO_ctrl_pending, void *)                                                                        \
  F(unsigned long, ERR_get_error, void)                                                                      \
  F(void, ERR_clear_error, void)                                                                             \
  F(const char *, ERR_reason_error_string, unsigned long)
BORROW(FUNCTIONS)

// OpenSSL's numbers, which are part of its binary interface.
enum {
  SSL_VERIFY_PEER = 1,
  SSL_FILETYPE_PEM = 1,
  SSL_ERROR_WANT_READ = 2,
  SSL_ERROR_ZERO_RETURN = 6,
  SSL_CTRL_SET_TLSEXT_HOSTNAME = 55,
  SSL_CTRL_SET_MIN_PROTO_VERSION = 123,
  TLS1_2_VERSION = 0x303,
  X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS = 0x4,
  X509_V_FLAG_PARTIAL_CHAIN = 0x80000,
};

// Node's crypto module shares the queue of errors, so it is left empty.
static napi_value reason(void) {
  unsigned long code = lib.ERR_get_error();
  bool is_errno = code & 0x80000000;
  const char *words = is_errno ? strerror(code & 0x7fffffff) : lib.ERR_reason_error_string(code);
  lib.ERR_clear_error();
  return text(words ? words : "unknown error");
}

CALL(tlsBorrow) { return text(borrow()); }

CALL(tlsContext) {
  bool verify = bool_arg(0);
  lib.ERR_clear_error();
  void *context = lib.SSL_CTX_new(lib.TLS_method());
  if (!context) return reason();
  lib.SSL_CTX_ctrl(context, SSL_CTRL_SET_MIN_PROTO_VERSION, TLS1_2_VERSION, NULL);
  if (verify) lib.SSL_CTX_set_verify(context, SSL_VERIFY_PEER, NULL);
  return handle(context);
}

CALL(tlsFreeContext) {
  lib.SSL_CTX_free(handle_arg(0));
  return nothing();
}

CALL(tlsTrust) {
  return lib.SSL_CTX_load_verify_locations(handle_arg(0), optional_text_arg(1), optional_text_arg(2))
             ? nothing()
             : reason();
}

CALL(tlsUseCertificate) {
  return lib.SSL_CTX_use_certificate_chain_file(handle_arg(0), text_arg(1)) == 1 ? nothing() : reason();
}

// With no password at all, OpenSSL would ask for one at the terminal.
CALL(tlsUseKey) {
  void *context = handle_arg(0);
  const char *file = text_arg(1);
  lib.SSL_CTX_set_default_passwd_cb_userdata(context, text_arg(2));
  bool used = lib.SSL_CTX_use_PrivateKey_file(context, file, SSL_FILETYPE_PEM) == 1 &&
              lib.SSL_CTX_check_private_key(context) == 1;
  lib.SSL_CTX_set_default_passwd_cb_userdata(context, NULL);
  return used ? nothing() : reason();
}

static bool expect_server(void *session, const char *host, bool is_address) {
  void *checks = lib.SSL_get0_param(session);
  lib.SSL_set_connect_state(session);
  lib.SSL_set_post_handshake_auth(session, 1);
  // Any trusted certificate may end the chain, as in curl and Python, and not only a root.
  lib.X509_VERIFY_PARAM_set_flags(checks, X509_V_FLAG_PARTIAL_CHAIN);
  lib.X509_VERIFY_PARAM_set_hostflags(checks, X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS);
  if (is_address) return lib.X509_VERIFY_PARAM_set1_ip_asc(checks, host);
  // To OpenSSL an empty name means any host, and one that starts with a dot means any host of a domain.
  return *host && *host != '.' && lib.X509_VERIFY_PARAM_set1_host(checks, host, 0) &&
         lib.SSL_ctrl(session, SSL_CTRL_SET_TLSEXT_HOSTNAME, 0, host);
}

// With no host, this is the server's side.
CALL(tlsOpen) {
  const char *host = optional_text_arg(1);
  bool is_address = bool_arg(2);
  void *session = lib.SSL_new(handle_arg(0));
  if (!session) return reason();
  lib.SSL_set_bio(session, lib.BIO_new(lib.BIO_s_mem()), lib.BIO_new(lib.BIO_s_mem()));
  if (!host) lib.SSL_set_accept_state(session);
  if (!host || expect_server(session, host, is_address)) return handle(session);
  lib.SSL_free(session);
  return reason();
}

// The count; 0 if the peer has ended the session; -1 if more must be received first.
static napi_value progress(void *session, int result) {
  if (result > 0) return number(result);
  int error = lib.SSL_get_error(session, result);
  return error == SSL_ERROR_WANT_READ ? number(-1) : error == SSL_ERROR_ZERO_RETURN ? number(0) : reason();
}

static void *session_arg(void) {
  lib.ERR_clear_error();
  return handle_arg(0);
}

static int at_most_int(size_t size) { return size > INT32_MAX ? INT32_MAX : size; }

CALL(tlsHandshake) {
  void *session = session_arg();
  return progress(session, lib.SSL_do_handshake(session));
}

CALL(tlsRead) {
  void *session = session_arg();
  Bytes bytes = span_arg(1);
  return progress(session, lib.SSL_read(session, bytes.data, at_most_int(bytes.size)));
}

CALL(tlsWrite) {
  void *session = session_arg();
  Bytes bytes = span_arg(1);
  return progress(session, lib.SSL_write(session, bytes.data, at_most_int(bytes.size)));
}

CALL(tlsShutdown) {
  lib.SSL_shutdown(session_arg());
  lib.ERR_clear_error();
  return nothing();
}

CALL(tlsReceive) {
  Bytes bytes = span_arg(1);
  return number(lib.BIO_write(lib.SSL_get_rbio(handle_arg(0)), bytes.data, bytes.size));
}

CALL(tlsTakeOutput) {
  void *output = lib.SSL_get_wbio(handle_arg(0));
  size_t size = lib.BIO_ctrl_pending(output);
  if (size == 0) return nothing();
  void *bytes = scratch(size);
  return buffer(bytes, lib.BIO_read(output, bytes, size));
}

CALL(tlsVerdict) {
  long code = lib.SSL_get_verify_result(handle_arg(0));
  return TUPLE(number(code), text(lib.X509_verify_cert_error_string(code)));
}

CALL(tlsClose) {
  lib.SSL_free(handle_arg(0));
  return nothing();
}
