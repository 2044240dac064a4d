/** The parts of a URL, as a connection needs them. */
import { encodeText } from "../../../posix/text.ts";

/** Without the brackets of an IPv6 address. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" ? 443 : 80));
}

/** Writes each run of characters that `unsafe` matches as its bytes. */
export function percentEncode(text: string, unsafe = /[^\w.~-]+/g): string {
  return text.replace(unsafe, (run) => encodeText(run).toString("hex").toUpperCase().replace(/../g, "%$&"));
}

/** The user and password that `url` holds, in base 64 as basic authentication sends them. */
export function credentialsIn({ username, password }: URL): string | undefined {
  if (username === "" && password === "") return undefined;
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return Buffer.from(bytes, "latin1").toString("base64");
}
