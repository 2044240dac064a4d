/** URLs and servers' words, made fit for a report: with no password, no secret and no control character. */
import { decodeText, encodeText } from "../../../posix/text.ts";
import { masked } from "../../../shell/api/ports.ts";

function percentDecode(text: string): string {
  const bytes = encodeText(text)
    .toString("latin1")
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return decodeText(Buffer.from(bytes, "latin1"));
}

/** The parser of URLs percent-encodes only some of the characters of a secret, which `masked` would then miss. */
export function withoutSecrets(text: string): string {
  const hidden = masked(text);
  const decoded = percentDecode(hidden);
  return masked(decoded) === decoded ? hidden : masked(decoded);
}

export function shownText(text: string): string {
  return withoutSecrets(text)
    .replace(/[\s\0-\x1f\x7f-\x9f\udc80-\udcff]+/gu, " ")
    .trim();
}

/** A user's name with no password is likely to be a token. */
export function shownUrl(url: URL | string): string {
  return shownText(String(url).replace(/^((?:[^/]*\/\/)?(?:[^/:@]*:)?)[^/]*@/, "$1***@"));
}
