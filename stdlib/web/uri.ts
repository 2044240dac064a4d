/** The grammar of URIs (RFC 3986) and their percent-encoding. uri.scm has the records. */
import { codecNamed, decodeBytes, encodeString } from "../../shell/api/ports.ts";
import {
  instanceOf,
  Library,
  named,
  orFalse,
  SchemeError,
  string,
  text,
  toValue,
  truth,
} from "../../shell/api/primitives.ts";
import { arrayToList, Char, CharSet, intern, list, Str } from "../../shell/api/values.ts";

export const library = new Library();

const REFERENCE = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const AUTHORITY = /^(?:([^@]*)@)?(?:\[([^\]]*:[^\]]*)\]|([^:]+))(?::(\d*))?$/;

function isIPv4(host: string): boolean {
  const parts = host.split(".");
  return parts.length === 4 && parts.every((part) => /^(0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256);
}

function isIPv6(host: string): boolean {
  const last = host.slice(host.lastIndexOf(":") + 1);
  const halves = (isIPv4(last) ? host.slice(0, -last.length) + "0:0" : host).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const complete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return complete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isHost(host: string): boolean {
  if (host.includes(":")) return isIPv6(host);
  const labels = host.split(".");
  const named =
    labels.every((label) => /^(?!-)[a-z\d-]+(?<!-)$/i.test(label)) && /^[a-z]/i.test(labels.at(-1)!);
  return named || isIPv4(host);
}

library.define("%host? string", [text], "Return #t if STRING is a host's name or address.", isHost);

library.define(
  "%split-uri string",
  [text],
  "Return the list of a URI reference's seven parts, or #f if it is malformed.",
  (string) => {
    const [, scheme, authority, path, query, fragment] = REFERENCE.exec(string)!;
    if (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return false;
    const server = authority ? AUTHORITY.exec(authority) : [];
    if (server === null) return false;
    const [, user, address, name, port] = server as (string | undefined)[];
    const host = address ?? name;
    if ((host !== undefined && !isHost(host)) || /[^\w.~%!$&'()*+,;=:-]/.test(user ?? "")) return false;
    const parts = [
      scheme && intern(scheme.toLowerCase()),
      user,
      host,
      port ? Number(port) : false,
      path,
      query,
      fragment,
    ];
    return arrayToList(parts.map((part) => toValue(part ?? false)));
  },
);

library.define(
  "uri-decode string encoding decode-plus-to-space?",
  [string, named(orFalse(text), "utf-8"), named(truth, true)],
  "Undo the percent-encoding of STRING, one part of a URI. With an ENCODING of #f, return a bytevector.",
  (string, encoding, plusIsSpace) => {
    const foreign = /[^\0-\x7f]/u.exec(string.text)?.[0];
    if (foreign !== undefined) {
      const message = new Str("Invalid character in encoded URI ~a: ~s");
      throw new SchemeError("uri-error", [message, list(string, Char.of(foreign.codePointAt(0)!))]);
    }
    const spaced = plusIsSpace ? string.text.replaceAll("+", " ") : string.text;
    const octets = spaced.replace(/%([\da-f]{2})/gi, (_escape, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    const bytes = new Uint8Array(Buffer.from(octets, "latin1"));
    return encoding === undefined ? bytes : decodeBytes(bytes, codecNamed(encoding), "error");
  },
);

library.define(
  "uri-encode string encoding unescaped-chars",
  [text, named(text, "utf-8"), named(instanceOf(CharSet, "char-set"))],
  "Percent-encode each character of STRING that is not in UNESCAPED-CHARS: by default, ASCII's letters and digits and -._~.",
  (string, encoding, kept) =>
    string.replace(kept ? /./gsu : /[^\w.~-]/gu, (char) => {
      if (kept?.has(char.codePointAt(0)!)) return char;
      const bytes = Buffer.from(
        encodeString(char, codecNamed(encoding), /^utf-?8$/i.test(encoding) ? "preserve" : "error"),
      );
      return bytes.toString("hex").toUpperCase().replace(/../g, "%$&");
    }),
);
