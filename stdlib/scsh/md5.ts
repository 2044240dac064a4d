/** MD5 digests, in scsh's terms. */
import type { Hash } from "node:crypto";
import { encodeText } from "../../posix/text.ts";
import { fromBigInt } from "../../shell/api/numbers.ts";
import { any, instanceOf, Library, text } from "../../shell/api/primitives.ts";
import { type Printer, SchemeObject } from "../../shell/api/values.ts";

export const library = new Library();

class Context extends SchemeObject {
  readonly hash: Hash = (require("node:crypto") as typeof import("node:crypto")).createHash("md5");

  print(out: Printer): void {
    out.text("#{md5-context}");
  }
}

const context = instanceOf(Context, "md5 context");

library.define(
  "make-md5-context",
  [],
  "Return a context that has digested nothing yet.",
  () => new Context(),
);

library.define("md5-context? x", [any], "Return #t if X is an MD5 context.", (x) => x instanceof Context);

library.define(
  "update-md5-context! context data",
  [context, (data, position) => (data instanceof Uint8Array ? data : encodeText(text(data, position)))],
  "Have CONTEXT digest DATA, a string or a bytevector.",
  ({ hash }, bytes) => void hash.update(bytes),
);

library.define("%md5-context->number context", [context], "Return the digest so far.", ({ hash }) =>
  fromBigInt(BigInt(`0x${hash.copy().digest("hex")}`)),
);
