/** The exceptions that Guile's web modules raise for what the transport throws. */
import { Errno } from "../../../posix/errno.ts";
import { TlsError } from "../../../posix/tls.ts";
import { miscError, SchemeError, systemError } from "../../../shell/api/primitives.ts";
import { intern, list, listToArray, NIL, Str, type Value } from "../../../shell/api/values.ts";
import { CannotConnect, HostNotFound, HttpError } from "../../limpet/http/failures.ts";

export function badMessage(key: string, message: string, ...irritants: Value[]): SchemeError {
  return new SchemeError(key, [new Str(message), list(...irritants)]);
}

export function asGuileError(thrown: unknown, host = ""): unknown {
  if (thrown instanceof HostNotFound) return new SchemeError("getaddrinfo-error", [thrown.code]);
  if (thrown instanceof CannotConnect) return systemError(thrown.errno, undefined, "connect");
  if (thrown instanceof Errno && thrown.path === undefined) return systemError(thrown.errno);
  if (thrown instanceof TlsError && thrown.certificate !== undefined) {
    // Guile gives GnuTLS's objects for the certificate and its faults.
    const faults = thrown.certificate === "host-mismatch" ? NIL : list(list(new Str(thrown.message)));
    return new SchemeError("tls-certificate-error", [
      intern(thrown.certificate),
      false,
      new Str(host),
      ...listToArray(faults)!,
    ]);
  }
  return thrown instanceof TlsError || thrown instanceof HttpError
    ? miscError("~A", [thrown.message])
    : thrown;
}
