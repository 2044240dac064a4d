/** The symbols that are SREs by themselves. Where several mean the same, the first is the one to write. */
import { ANYTHING, type Assertion } from "../../../shell/api/patterns.ts";
import { classes, CodeSet } from "../../../shell/api/values.ts";

export const NOT_NEWLINE = ANYTHING.difference(CodeSet.within(10, 11));

export const CLASS_NAMES: ReadonlyMap<string, CodeSet> = new Map(
  Object.entries({
    any: ANYTHING,
    nonl: NOT_NEWLINE,
    "lower-case lower": classes.LOWER_CASE,
    "upper-case upper": classes.UPPER_CASE,
    "alphabetic alpha": classes.LETTER,
    "numeric digit num": classes.DIGIT,
    "alphanumeric alnum alphanum": classes.LETTER_OR_DIGIT,
    "punctuation punct": classes.PUNCTUATION,
    "graphic graph": classes.GRAPHIC,
    blank: classes.BLANK,
    "whitespace space white": classes.WHITESPACE,
    "printing print": classes.PRINTING,
    "control cntrl": classes.CONTROL,
    "hex-digit xdigit hex": classes.HEX_DIGIT,
    ascii: classes.ASCII,
  }).flatMap(([names, set]) => names.split(" ").map((name) => [name, set])),
);

export const ANCHOR_NAMES: ReadonlyMap<string, Assertion> = new Map([
  ["bos", "start"],
  ["eos", "end"],
  ["bol", "line-start"],
  ["eol", "line-end"],
  ["bow", "word-start"],
  ["eow", "word-end"],
  ["nwb", "not-boundary"],
]);
