/** Indenting a text. Only the blanks at the start and the end of a line change, and none inside a token. */
import { nextColumn, operandColumn, type PlacedItem, suggestsBody } from "../../reader/indentation.ts";
import { type Token, tokens } from "../../reader/tokens.ts";
import { widthOf } from "../../terminal/characters.ts";
import type { Rules } from "./rules.ts";

const TAB = 8;
/** Where Emacs puts a comment that starts with one semicolon. */
const COMMENT_COLUMN = 40;

const NAMES_FOLLOW = /^(define|#:((re-)?export|replace|select|hide))/;
/** Names that have a rule, but that many people lay out as calls, such as a procedure named `default-port`. */
const MAY_BE_CALL = /^(with-exception-handler$|def(?!ine\b|macro))/;

/** A column as it was in the text, and as it is in the result. */
interface Columns {
  readonly before: number;
  readonly after: number;
}

interface OpenList {
  readonly inside: number;
  /** How far it has moved to the right. */
  readonly shift: number;
  readonly items: PlacedItem[];
  /** Whether it is quoted, or stands where a list of names or of data does. */
  readonly mayBeData: boolean;
  readonly isQuoted: boolean;
  /** Whether it is the heading of a definition or a list of exports, whose first name is no operator. */
  readonly holdsNames: boolean;
}

/** The brackets of `text` must balance. */
export function indent(text: string, rules: Rules): string {
  const layout = new Layout(text, rules);
  for (const token of tokens(text)) layout.add(token);
  return layout.finish();
}

class Layout {
  private readonly pieces: string[] = [];
  private readonly lists: OpenList[] = [];
  private column: Columns = { before: 0, after: 0 };
  /** The blanks that start this line, until its first token comes. */
  private margin: string | undefined = "";
  /** The prefixes that have come since the last item, and where the first of them stands. */
  private prefix: (PlacedItem & { text: string }) | undefined = undefined;
  /** The comment that the line above ends in, if that follows code or continues one that does. */
  private sideComment: Columns | undefined = undefined;

  constructor(
    private readonly text: string,
    private readonly rules: Rules,
  ) {}

  add(token: Token): void {
    const spelling = this.text.slice(token.start, token.end);
    if (token.kind === "blank") return this.addBlanks(spelling, token.end === this.text.length);
    const startsLine = this.margin !== undefined;
    const continuesComment = this.isSideComment(spelling);
    if (startsLine) this.startLine(spelling, continuesComment);
    const start = this.column;
    this.sideComment = token.kind === "line-comment" && (!startsLine || continuesComment) ? start : undefined;
    this.write(spelling);
    this.noteStructure(token, spelling, { word: undefined, column: start.after, startsLine });
    if (token.kind === "here-string" && spelling.endsWith("\n")) this.margin = "";
  }

  finish(): string {
    return this.pieces.join("");
  }

  /** Form feeds and carriage returns stay. */
  private addBlanks(blanks: string, isLast: boolean): void {
    const cut = isLast ? blanks.length : Math.max(blanks.lastIndexOf("\n"), blanks.lastIndexOf("\f")) + 1;
    if (!isLast && !blanks.includes("\n") && this.margin === undefined) return this.write(blanks);
    const breaks = blanks.slice(0, cut).replace(/[ \t]/g, "");
    if (breaks.indexOf("\n") !== breaks.lastIndexOf("\n")) this.sideComment = undefined;
    this.pieces.push(breaks);
    this.margin = blanks.slice(cut);
  }

  private isSideComment(spelling: string): boolean {
    return spelling[0] === ";" && columnAfter(0, this.margin ?? "") === this.sideComment?.before;
  }

  private startLine(first: string, continuesComment: boolean): void {
    const before = columnAfter(0, this.margin!);
    const stays = /^(;;;|#[|!])/.test(first) || (/^;(?!;)/.test(first) && before === COMMENT_COLUMN);
    const after = continuesComment ? this.sideComment!.after : stays ? before : this.codeColumn(before);
    this.pieces.push(" ".repeat(after));
    this.column = { before, after };
    this.margin = undefined;
  }

  /** Where there are two customary places, a line that is at either stays there. */
  private codeColumn(present: number): number {
    const list = this.lists.at(-1);
    if (list === undefined) return 0;
    const moved = present + list.shift;
    const head = list.items[0]?.word ?? "";
    const isFirstBreak = !list.items.some((item) => item.startsLine);
    if (moved === list.inside && isFirstBreak && (list.mayBeData || /^(#|[-+.]?\d)/.test(head))) return moved;
    const rule = list.holdsNames ? undefined : this.rules(list.items);
    const asCall = operandColumn(list);
    const asBody = nextColumn(list, "definition");
    if (rule === "macro")
      return moved === asBody || (suggestsBody(head) && moved !== asCall) ? asBody : asCall;
    if (rule === undefined)
      return suggestsBody(head) && !list.holdsNames && moved !== asCall ? asBody : asCall;
    return MAY_BE_CALL.test(head) && moved === asCall ? asCall : nextColumn(list, rule);
  }

  private noteStructure({ kind }: Token, spelling: string, place: PlacedItem): void {
    if (kind === "line-comment" || kind === "block-comment" || kind === "directive") return;
    const prefix = this.prefix ?? { ...place, text: "" };
    this.prefix = kind === "prefix" ? { ...prefix, text: prefix.text + spelling } : undefined;
    if (kind === "close") this.lists.pop();
    if (kind === "prefix" || kind === "close") return;
    const outer = this.lists.at(-1);
    const previous = outer?.items.at(-1);
    const isWord = kind !== "open" && !/["\n]/.test(spelling);
    if (!prefix.text.startsWith("#;")) {
      outer?.items.push({
        word: isWord ? spelling : undefined,
        column: prefix.column,
        startsLine: prefix.startsLine,
      });
    }
    if (kind !== "open") return;
    const isQuoted =
      /['`]$/.test(prefix.text) || spelling[0] === "#" || (prefix.text === "" && !!outer?.isQuoted);
    const followsKeyword = /^(#:|syntax-rules$)/.test(previous?.word ?? "");
    this.lists.push({
      inside: this.column.after,
      shift: this.column.after - this.column.before,
      items: [],
      mayBeData:
        isQuoted ||
        (previous === undefined && this.lists.at(-2)?.items[0]?.word === "case") ||
        followsKeyword,
      isQuoted,
      holdsNames: NAMES_FOLLOW.test(previous?.word ?? "") && (followsKeyword || outer?.items.length === 2),
    });
  }

  private write(text: string): void {
    this.pieces.push(text);
    const { before, after } = this.column;
    this.column = { before: columnAfter(before, text), after: columnAfter(after, text) };
  }
}

/** The column that `text` ends at, if it starts at `start`. */
function columnAfter(start: number, text: string): number {
  if (/^[ -~]*$/.test(text)) return start + text.length;
  const newline = text.lastIndexOf("\n");
  const [first, ...others] = text.slice(newline + 1).split("\t");
  let column = (newline < 0 ? start : 0) + widthOf(first);
  for (const part of others) column += TAB - (column % TAB) + widthOf(part);
  return column;
}
