/** iconv-lite's tables. */
import { INCOMPLETE, INVALID } from "../codec.ts";
import { PLAIN_BELOW, type Table } from "./table-codec.ts";

/** iconv-lite has codecs by these names too, but they are not plain character tables. */
const NOT_A_TABLE = /^(utf|ucs|unicode|cesu|base64|hex$|binary$)/i;
const QUESTION_MARK = 0x3f;

export function liteTable(name: string): Table | undefined {
  const lite = require("iconv-lite") as typeof import("iconv-lite");
  if (NOT_A_TABLE.test(name) || !lite.encodingExists(name)) return undefined;
  const controls = Buffer.from(Array.from({ length: PLAIN_BELOW }, (_, byte) => byte));
  return {
    extendsAscii: lite.decode(controls, name) === controls.toString("latin1"),
    lookUp(sequence) {
      const text = lite.getDecoder(name, { stripBOM: false }).write(sequence);
      return text === "" ? INCOMPLETE : /^[^\ufffd]$/u.test(text) ? text.codePointAt(0)! : INVALID;
    },
    decode(bytes) {
      const text = lite.decode(bytes, name, { stripBOM: false });
      return text.includes("\ufffd") ? undefined : text;
    },
    encode(text) {
      // In a table of single bytes U+FFFD marks the gaps, and iconv-lite would give one of those for it.
      if (text.includes("\ufffd") && lite.encode("\ufffd", name).length === 1) return undefined;
      const bytes = lite.encode(text, name);
      // iconv-lite gives a question mark for what it cannot encode.
      const questions = bytes.reduce((count, byte) => count + Number(byte === QUESTION_MARK), 0);
      return questions === text.split("?").length - 1 ? bytes : undefined;
    },
  };
}
