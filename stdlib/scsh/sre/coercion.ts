/** What else may stand where an SRE regexp is wanted. */
import { parsePosix, PosixRegexp, syntaxError, type Tree } from "../../../shell/api/patterns.ts";
import { type Type, wrongType } from "../../../shell/api/primitives.ts";
import { Char, CharSet, Str } from "../../../shell/api/values.ts";
import { anchor, choice, dsm, literal, oneOf, repeat, sequence, Sre, submatch } from "./data.ts";

/** A regexp, a char-set, or a character or a string, which stands for itself. */
export const sre: Type<Sre> = (value, position) => {
  if (value instanceof Sre) return value;
  if (value instanceof Str) return literal(value.text);
  if (value instanceof Char) return literal(String.fromCodePoint(value.codePoint));
  if (value instanceof CharSet) return oneOf(value.accepted);
  if (!(value instanceof PosixRegexp)) throw wrongType(value, position, "SRE or POSIX regexp");
  const converted = fromPosix(value);
  if (converted === undefined) throw syntaxError("SRE has no back-references", value.source);
  return converted;
};

/** `undefined` if `regexp` has a back-reference. */
export function fromPosix({ source, options }: PosixRegexp): Sre | undefined {
  const pattern = parsePosix(source, options);
  if (pattern.refersBack) return undefined;
  let used = 0;

  function convert(tree: Tree): Sre {
    switch (tree.kind) {
      case "set":
        return tree.set.listed && tree.set.size === 1
          ? literal(String.fromCodePoint(tree.set.bounds[0]))
          : oneOf(tree.set);
      case "assertion":
        return anchor(tree.assertion);
      case "reference":
        throw new Error("a back-reference in a regular pattern");
      case "sequence":
        return sequence(tree.items.map(convert));
      case "choice":
        return choice(tree.items.map(convert));
      case "repeat":
        return repeat(tree.min, tree.max, convert(tree.body));
      case "group": {
        const skipped = tree.index - 1 - used;
        used = tree.index;
        return dsm(submatch(convert(tree.body)), skipped, 0);
      }
    }
  }

  return dsm(convert(pattern.tree), 0, pattern.groups - used);
}
