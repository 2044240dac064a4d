/** Where a line of Scheme starts, by the rules of Emacs's scheme-mode. The formatter and the prompt share them. */

/** An item of a list that is still open. */
export interface PlacedItem {
  /** Its text, unless it is a list or a string. */
  readonly word: string | undefined;
  readonly column: number;
  readonly startsLine: boolean;
}

export interface PlacedList {
  /** The column just after the opening bracket. */
  readonly inside: number;
  readonly items: readonly PlacedItem[];
}

/** The number of operands that come before a form's body, or "definition" if all of its later lines are the body. */
export type BodyRule = number | "definition";

/** The forms that have a body, by the number of operands before it: those of Emacs, and then of Guile and limpet. */
const FORMS = [
  `begin delay call-with-output-string with-output-to-string with-error-to-string
   case-lambda case-lambda* match-lambda match-lambda* delay-force lazy`,
  `case lambda λ let* letrec letrec* let-values let*-values let-syntax letrec-syntax fluid-let named-lambda parameterize
   syntax-rules unless when library define-library define-record-type define-values call-with-input-file
   call-with-output-file call-with-port call-with-values with-input-from-file with-input-from-port
   with-input-from-string with-output-to-file with-output-to-port
   and-let* call-with-input-string eval-when guard lambda* let/cc let/ec match match-let* match-letrec method
   parameterize* set-record-type-printer! stream-lambda sxml-match syntax-parameterize test-assert test-eq test-equal
   test-eqv test-error test-approximate while with-exception-handler with-fluids with-syntax`,
  "do receive syntax-case let-keywords let-keywords* let-optional let-optional* if-match",
  "dynamic-wind awk let-match",
];

const RULES = new Map(FORMS.flatMap((names, count) => names.split(/\s+/).map((name) => [name, count])));

/** The rule for the standard form that `items` begin, if it is one that has a body. */
export function standardRule([head, second]: readonly PlacedItem[]): BodyRule | undefined {
  const name = head?.word ?? "";
  if (name === "let" || name === "match-let") return second?.word === undefined ? 1 : 2;
  return RULES.get(name) ?? (/^def./.test(name) ? "definition" : undefined);
}

/** Whether a form with no rule has a name that suggests a body, as `with-lock` and `call-with-pipe` do. */
export function suggestsBody(name: string): boolean {
  return /^(?:call-)?with-(?!current-continuation$)|^catch$/.test(name);
}

/** The column of a call's next operand: under the last that started a line, or else under the first. */
export function operandColumn({ inside, items }: PlacedList): number {
  const [head, second] = items;
  if (head === undefined) return inside;
  const leader = items.findLast((item) => item.startsLine);
  return (leader ?? (head.word !== undefined && second !== undefined ? second : head)).column;
}

/** The column of the next item of `list`, if that starts a line. */
export function nextColumn(list: PlacedList, rule: BodyRule | undefined): number {
  const { inside, items } = list;
  const usual = operandColumn(list);
  if (rule === undefined) return usual;
  if (rule === "definition") return items.some((item) => item.startsLine) ? usual : inside + 1;
  const operands = items.length - 1;
  if (operands < rule) return operands < 2 ? inside + 3 : usual;
  return operands === rule && (rule === 0 || inside + 1 <= usual) ? inside + 1 : usual;
}
