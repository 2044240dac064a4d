/** The mistakes in the command lines of a file. */
import { PLAIN_DIALECT } from "../../sh/grammar/dialect.ts";
import { Parser } from "../../sh/grammar/parser.ts";
import { ParseError, Source } from "../../sh/grammar/source.ts";
import { bareText, type Command, type CommandOf, isName, type Part } from "../../sh/grammar/tree.ts";
import type { Piece } from "../mixed-files.ts";
import { Lines } from "../text-positions.ts";
import type { Finding } from "./findings.ts";

type Note = (severity: Finding["severity"], offset: number, message: string, hint?: string) => void;

export function checkCommandLines(file: string, text: string, pieces: readonly Piece[]): Finding[] {
  const lines = new Lines(text);
  const findings: Finding[] = [];
  const note: Note = (severity, offset, message, hint) => {
    const kind = severity === "error" ? "syntax" : "command-line";
    findings.push({ kind, severity, position: lines.positionOf(offset, file), message, hint });
  };
  for (const piece of pieces) {
    if (piece.kind === "wrong") note("error", piece.error.offset, piece.error.message);
    if (piece.kind !== "command") continue;
    if (piece.endsEarly)
      note("warning", piece.start, "the file ends inside a here-document or after a backslash");
    for (const { node, offset } of nodesIn(piece.command, piece.start)) {
      if (node.kind === "simple") checkSimpleCommand(node, note);
      else if (node.kind === "malformed") note("error", offset, node.message);
      else if (node.kind === "backquoted") checkBackquoted(node.text, offset, note);
    }
  }
  return findings;
}

/** Whether a line reads another file or evaluates text, and so may define names that the checker cannot see. */
export function hidesDefinitions(piece: Piece): boolean {
  if (piece.kind !== "command")
    return piece.kind === "wrong" || (piece.kind === "comma" && piece.name !== "use");
  return [...nodesIn(piece.command, piece.start)].some(
    ({ node }) => node.kind === "simple" && /^(source|\.|eval)$/.test(node.words[0]?.text ?? ""),
  );
}

/** Every command and every part of a word, with the start of the innermost thing around it that has one. */
function* nodesIn(tree: object, outer: number): Generator<{ node: Command | Part; offset: number }> {
  const offset = "start" in tree ? (tree.start as number) : outer;
  if ("kind" in tree) yield { node: tree as Command | Part, offset };
  for (const child of Object.values(tree) as unknown[])
    if (typeof child === "object" && child !== null) yield* nodesIn(child, offset);
}

function checkBackquoted(text: string, offset: number, note: Note): void {
  const parser = new Parser(new Source(text), PLAIN_DIALECT);
  try {
    while (parser.nextLine() !== undefined);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    note("error", offset, `${error.message}, between backquotes`);
  }
}

function checkSimpleCommand({ words }: CommandOf<"simple">, note: Note): void {
  if (words.length === 0) return;
  const [first, second] = words;
  const last = words[words.length - 1];
  const assigned = /^\$([A-Za-z_]\w*)=/.exec(first.text)?.[1];
  if (assigned !== undefined)
    note(
      "warning",
      first.start,
      `${first.text} is a command, not an assignment`,
      `write ${assigned}= with no $`,
    );
  else if (
    second?.text === "=" &&
    isName(first.text) &&
    !/^(echo|printf|test|tr|expr|grep|set)$/.test(first.text)
  )
    note(
      "warning",
      first.start,
      `this runs the command ${first.text}`,
      "an assignment has no blanks around =",
    );
  else if (
    first.text === "[" &&
    last.text !== "]" &&
    (last.text.endsWith("]") || bareText(last.parts) !== undefined)
  )
    note("warning", first.start, "[ needs ] as its last word, with a blank before it");
  else if (/^\[[-$"!]/.test(first.text)) note("warning", first.start, "[ needs a blank after it");
}
