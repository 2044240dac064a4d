/** The literal words of process forms. */
import type { Node } from "../../compiler/core.ts";
import { argumentHabit, fileNameHabit, programHabit, type Word } from "../../diagnostics/habits.ts";
import type { Position } from "../../runtime/values/place.ts";
import { Str } from "../../runtime/values/string.ts";
import type { Syntax } from "../../runtime/syntax/syntax.ts";
import { libraryOrigin } from "./definitions.ts";
import type { Report } from "./findings.ts";

export interface PlacedWord extends Word {
  readonly position: Position | undefined;
}

/** Reports the shell habits in `node`, if it builds part of a command. Gives the arguments that were written bare. */
export function checkCommand(
  node: Node & { kind: "call" },
  sources: ReadonlyMap<Node, Syntax>,
  report: Report,
): PlacedWord[] {
  const origin = libraryOrigin(node.callee);
  if (origin?.module !== "limpet process forms") return [];
  const wordOf = (item: Node | undefined): PlacedWord | undefined => {
    const source = item && sources.get(item);
    return source?.datum instanceof Str
      ? { text: source.datum.text, bare: source.spelling !== undefined, position: source.position }
      : undefined;
  };
  const warn = (word: PlacedWord | undefined, habit: (word: Word) => string | undefined) => {
    const message = word && habit(word);
    if (message) report("warning", word.position, message);
  };
  let words: (PlacedWord | undefined)[] = [];
  if (origin.name === "%program") {
    const isList = (group: Node) => group.kind === "call" && libraryOrigin(group.callee)?.name === "list";
    const [program, ...rest] = node.args.flatMap((group) =>
      isList(group) && "args" in group ? group.args.map(wordOf) : [undefined],
    );
    warn(program, programHabit);
    words = rest;
    rest.forEach((word, i) =>
      warn(word, (one) => argumentHabit(one, program?.text ?? "", rest[i - 1]?.text)),
    );
    rest.forEach((word, i) => warn(word, () => touchingHabit(word!, rest[i + 1])));
  } else if (origin.name === "%redirection") {
    const [operator, , target] = node.args;
    if (operator.kind === "constant" && (operator.value as Str).text !== "<<")
      warn((words = [wordOf(target)])[0], fileNameHabit);
  }
  return words.filter((word): word is PlacedWord => word?.bare === true);
}

/** The hint for `--name="a b"`, which is one word to a shell but two in a process form. */
function touchingHabit(
  { text, bare, position }: PlacedWord,
  next: PlacedWord | undefined,
): string | undefined {
  if (!bare || position === undefined || next?.bare !== false) return undefined;
  if (next.position?.line !== position.line || next.position.column !== position.column + text.length)
    return undefined;
  const whole = text.endsWith("#")
    ? `#${JSON.stringify(text.slice(0, -1) + next.text)}`
    : JSON.stringify(text + next.text);
  return `${text} and the string after it are two arguments; write ${whole}`;
}
