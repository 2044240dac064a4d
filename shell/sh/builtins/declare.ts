/** `declare`, `local`, `export` and `readonly`. */
import { forEach, invalidName, printLines } from "./arguments.ts";
import { LineError, ShellError, UsageError } from "../errors.ts";
import { compileArray } from "../execution/assignments.ts";
import { setFunction } from "../execution/functions.ts";
import { readArrayLiteral } from "../grammar/assignments.ts";
import { Parser } from "../grammar/parser.ts";
import { printFunction } from "../grammar/printing.ts";
import { ParseError, Source } from "../grammar/source.ts";
import { isName } from "../grammar/tree.ts";
import { ARRAY_MARK, type ArrayEntry, type Builtin, type Shell, type ShellFunction } from "../shell.ts";
import { SET_OPTION_NAMES } from "../state/options.ts";
import { ATTRIBUTE_LETTERS, type Variable } from "../state/variables.ts";
import { assignmentText, declarationText } from "../words/declarations.ts";
import { WordCompiler } from "../words/expansion.ts";
import { quotedIfNeeded } from "../words/quoting.ts";
import * as access from "../state/access.ts";
import * as flag from "../state/variables.ts";

const { ASSOCIATIVE, EXPORTED, INDEXED, NAMEREF, READONLY } = flag;
const ARRAY = INDEXED | ASSOCIATIVE;
const CASES = flag.LOWERCASE | flag.UPPERCASE | flag.CAPITALIZED;

interface Request {
  readonly who: string;
  /** The attributes to add and to take away. */
  on: number;
  off: number;
  /** The options that are no attributes. */
  letters: string;
}

function parseRequest(who: string, args: readonly string[], allowed: string): [Request, readonly string[]] {
  const request = { who, on: 0, off: 0, letters: "" };
  let index = 0;
  while (
    index < args.length &&
    (args[index][0] === "-" || args[index][0] === "+") &&
    args[index].length > 1
  ) {
    const [sign, ...letters] = args[index++];
    if (sign === "-" && letters.join("") === "-") break;
    for (const letter of letters) {
      if (!allowed.includes(letter)) throw new UsageError(`${sign}${letter}: invalid option`);
      if (!Object.hasOwn(ATTRIBUTE_LETTERS, letter)) request.letters += letter;
      else request[sign === "-" ? "on" : "off"] |= ATTRIBUTE_LETTERS[letter];
    }
  }
  return [request, index === 0 ? args : args.slice(index)];
}

function carryOut(shell: Shell, request: Request, operands: readonly string[]): number | void {
  const { who, letters } = request;
  if (letters !== "" && /[fF]/.test(letters)) return declareFunctions(shell, request, operands);
  if (operands.length === 0) return list(shell, request);
  if (letters.includes("p") && who !== "export" && who !== "readonly") {
    return forEach(shell, who, operands, (name) => {
      const { top } = shell.variables.cell(name);
      if (!top.exists || (who === "local" && top.scope === undefined))
        throw new ShellError(`${name}: not found`);
      shell.print(`${declarationText(top)}\n`);
    });
  }
  const arrays = shell.arrayArguments;
  return forEach(shell, who, operands, (operand) => declare(shell, request, operand, arrays));
}

function list(shell: Shell, { who, on, letters }: Request): void {
  const scope = shell.variables.functionScope();
  if (who !== "local" && on === 0 && !letters.includes("p")) return listEverything(shell);
  const wanted = ({ flags, scope: own }: Variable) =>
    (who !== "local" || own === scope) &&
    (flags & on & ARRAY) === (on & ARRAY) &&
    ((on & ~ARRAY) === 0 || (flags & on & ~ARRAY) !== 0);
  const portable = shell.options.posix && (who === "export" || who === "readonly");
  const lines = shell.variables.visible().filter(wanted).map(declarationText);
  printLines(shell, portable ? lines.map((line) => line.replace(/^declare \S+/, who)) : lines);
}

/** As `set` does without arguments. */
export function listEverything(shell: Shell): void {
  const variables = shell.variables.visible().filter(({ current }) => current !== undefined);
  printLines(
    shell,
    variables.map((variable) => assignmentText(variable, quotedIfNeeded)),
  );
  if (!shell.options.posix)
    printLines(
      shell,
      sortedFunctions(shell).map(({ name, body }) => printFunction(name, body)),
    );
}

function sortedFunctions({ functions }: Shell): ShellFunction[] {
  return [...functions.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function declareFunctions(
  shell: Shell,
  { who, on, off, letters }: Request,
  names: readonly string[],
): number | void {
  const namesOnly = letters.includes("F");
  const declaration = ({ name, flags }: ShellFunction) =>
    `declare -f${[..."rtx"].filter((letter) => flags & ATTRIBUTE_LETTERS[letter]).join("")} ${name}`;
  if (names.length === 0) {
    for (const defined of sortedFunctions(shell).filter(({ flags }) => on === 0 || flags & on)) {
      if (!namesOnly) shell.print(`${printFunction(defined.name, defined.body)}\n`);
      if (namesOnly || defined.flags !== 0) shell.print(`${declaration(defined)}\n`);
    }
    return;
  }
  return forEach(shell, who, names, (name) => {
    const defined = shell.functions.get(name);
    if (defined === undefined) {
      if (who === "export" || who === "readonly" || letters.includes("p"))
        throw new ShellError(`${name}: not a function`);
      return false;
    }
    if (on | off) setFunction(shell, name, { ...defined, flags: (defined.flags | on) & ~(off & ~READONLY) });
    else if (!namesOnly) shell.print(`${printFunction(name, defined.body)}\n`);
    else if (letters.includes("p")) shell.print(`${declaration(defined)}\n`);
    else shell.print(shell.options.extdebug ? `${name} ${defined.line} ${defined.file}\n` : `${name}\n`);
  });
}

function declare(shell: Shell, request: Request, operand: string, arrays: Shell["arrayArguments"]): void {
  const { who, on, off } = request;
  if (who === "local" && (on | off) === 0 && request.letters === "" && declarePlainLocal(shell, operand))
    return;
  if (operand === "-" && who === "local") return keepOptions(shell);
  const match = /^([A-Za-z_]\w*)(?:\[((?:\\[^]|\[[^[\]]*\]|[^\\])+?)\])?(?:(\+?)=([^]*))?$/.exec(operand);
  const onlyMarks = who === "export" || who === "readonly";
  if (match === null || (onlyMarks && match[2] !== undefined))
    throw invalidName(operand.split(ARRAY_MARK)[0]);
  const [, name, subscript, plus, text] = match as (string | undefined)[];
  let entries = text?.[0] === ARRAY_MARK ? arrays[Number(text.slice(1))] : undefined;
  const variable = variableFor(shell, request, name!, text !== undefined && plus === "");
  const { flags } = variable;
  if (flags === 0 && (on | off) === 0 && subscript === undefined && entries === undefined) {
    if (text !== undefined) return access.assignTo(shell, variable, text, plus === "+");
  }
  if (flags & READONLY && entries !== undefined) throw new LineError(`${name}: readonly variable`);
  if (text !== undefined || off & READONLY) access.requireWritable(variable);
  if (off & flags & ARRAY) throw new ShellError(`${name}: cannot destroy array variables in this way`);
  const kind = onlyMarks && text === undefined ? 0 : on & ASSOCIATIVE || on & INDEXED;
  if (kind !== 0 && flags & ARRAY & ~kind)
    throw new ShellError(
      `${name}: cannot convert ${flags & INDEXED ? "indexed to associative" : "associative to indexed"} array`,
    );
  if (on & NAMEREF) checkNameref(variable, text, subscript !== undefined || entries !== undefined);

  // The attributes that shape a value come before it, and read-only comes after.
  const implied = subscript !== undefined && (flags & ARRAY) === 0 && kind === 0 ? INDEXED : 0;
  const cleared = off | (on & CASES ? CASES & ~on : 0);
  shell.variables.setFlags(variable, (flags | kind | implied | (on & ~ARRAY & ~READONLY)) & ~cleared);
  variable.declared ||= !onlyMarks;
  if (variable.flags & ARRAY && variable.value !== undefined) access.writableArray(shell, variable);
  const looksLikeArray = subscript === undefined && text?.[0] === "(" && text.endsWith(")");
  if (looksLikeArray && variable.flags & ARRAY && (kind !== 0 || !onlyMarks))
    entries = parseArray(shell, text, variable);
  if (entries !== undefined) {
    if (subscript !== undefined)
      throw new LineError(`${name}[${subscript}]: cannot assign list to array member`);
    access.assignArray(shell, variable, entries, plus === "+");
  } else if (text !== undefined) {
    if (on & NAMEREF) variable.value = plus === "+" ? `${variable.value ?? ""}${text}` : text;
    else if (subscript === undefined) access.assignTo(shell, variable, text, plus === "+");
    else access.assignSubscripted(shell, variable, subscript, text, plus === "+");
  }
  if (on & READONLY) shell.variables.setFlags(variable, variable.flags | READONLY);
}

/** A short way for the commonest case: `local name=text`, where nothing that it hides has an attribute. */
function declarePlainLocal({ variables, options }: Shell, operand: string): boolean {
  const equals = operand.indexOf("=");
  const name = operand.slice(0, equals);
  if (equals < 0 || operand[equals + 1] === ARRAY_MARK || options.allexport || !isName(name)) return false;
  const cell = variables.cell(name);
  if (cell.top.flags !== 0) return false;
  const variable = variables.bind(cell, variables.functionScope()!);
  variables.touch(variable);
  variable.value = operand.slice(equals + 1);
  return true;
}

/** Finds the variable that is meant, and makes it if it is to be a new local. */
function variableFor(
  shell: Shell,
  { who, on, off, letters }: Request,
  name: string,
  isReplaced: boolean,
): Variable {
  const { variables } = shell;
  const cell = variables.cell(name);
  const onlyMarks = who === "export" || who === "readonly";
  const scope = onlyMarks || letters.includes("g") ? undefined : variables.functionScope();
  let variable = letters.includes("g") ? cell.global : cell.top;
  // In `x=1 eval 'local x'`, the variable that is there already becomes the local.
  if (scope !== undefined && (variable.scope?.depth ?? -1) > scope.depth && variable.scope!.command !== who)
    return variable;
  if (scope !== undefined && variable.scope !== scope) {
    const outer = variable;
    if (outer.flags & READONLY && outer.scope === undefined) access.requireWritable(outer);
    variable = variables.bind(cell, scope);
    const inherits =
      outer.scope?.kind === "temporary" || shell.options.localvar_inherit || letters.includes("I");
    if (inherits && (!isReplaced || outer.scope?.kind !== "temporary") && variable.value === undefined) {
      variables.setFlags(variable, outer.flags & ~NAMEREF & ~READONLY & ~flag.COMPUTED);
      variable.value = typeof outer.value === "object" ? outer.value.copy(variable.epoch) : outer.value;
    }
    return variable;
  }
  // After `x=1 export x`, the value stays.
  if (variable.scope?.command === who && on & (EXPORTED | READONLY)) {
    const { value, outer } = variable;
    variables.setFlags(outer!, outer!.flags | EXPORTED);
    access.assignTo(shell, outer!, `${value}`);
    return outer!;
  }
  if ((variable.flags & NAMEREF) === 0 || (on | off) & NAMEREF) return variable;
  const reference = access.follow(shell, variable);
  return reference?.subscript === undefined ? (reference?.variable ?? variable) : variable;
}

function checkNameref(
  { cell, flags, scope, value }: Variable,
  text: string | undefined,
  isArray: boolean,
): void {
  if (isArray || flags & ARRAY) throw new ShellError(`${cell.name}: reference variable cannot be an array`);
  const named = text ?? access.textOf(value);
  if (named === undefined) return;
  const reference = access.splitReference(named);
  if (reference === undefined) throw new ShellError(`\`${named}': invalid variable name for name reference`);
  if (reference[0] === cell.name && scope === undefined)
    throw new ShellError(`${cell.name}: nameref variable self references not allowed`);
}

/** For `declare -a "x=(1 2)"`, which is how the output of `declare -p` may come back. */
function parseArray(shell: Shell, text: string, variable: Variable): ArrayEntry[] {
  try {
    const source = new Source(text, undefined, shell.line);
    const literal = readArrayLiteral(new Parser(source, shell.dialect).words);
    if (source.look() !== "") source.failUnexpected();
    return compileArray(new WordCompiler(shell), literal)(access.isAssociative(variable));
  } catch (thrown) {
    throw thrown instanceof ParseError ? new LineError(`${text}: syntax error: ${thrown.message}`) : thrown;
  }
}

/** `local -` has the options of `set` put back when the function returns. */
function keepOptions(shell: Shell): void {
  const scope = shell.variables.functionScope()!;
  if (scope.onLeaving !== undefined) return;
  const before = SET_OPTION_NAMES.map((name) => [name, shell.options[name]] as const);
  shell.journal.record(() => (scope.onLeaving = undefined));
  scope.onLeaving = () => before.forEach(([name, on]) => shell.setOption(name, on));
}

function declaring(name: string, help: string): Builtin {
  return {
    name,
    usage: "[-aAfFgiIlnprtux] [name[=value] ...]",
    help,
    run(shell, args) {
      if (name === "local" && shell.variables.functionScope() === undefined)
        throw new ShellError("can only be used in a function");
      return carryOut(shell, ...parseRequest(name, args, "aAcfFgiIlnprtux"));
    },
  };
}

function marking(name: string, attribute: number, usage: string, help: string): Builtin {
  return {
    name,
    usage,
    help,
    special: true,
    run(shell, args) {
      const [request, operands] = parseRequest(name, args, "aAfnp");
      // Here -n takes the mark away.
      if (request.on & NAMEREF) request.off = attribute & EXPORTED;
      else request.on |= attribute;
      request.on &= ~NAMEREF;
      const status = carryOut(shell, request, operands);
      if (status && shell.options.posix) throw new ShellError("", status);
      return status;
    },
  };
}

export const DECLARING_BUILTINS: readonly Builtin[] = [
  declaring(
    "declare",
    "Sets variables and their attributes: -a indexed array, -A associative array, -i integer, -l and -u case, -n nameref, -r read-only, -x exported. A + takes one away. In a function they are local, unless -g. -p shows them, and -f and -F mean functions.",
  ),
  declaring("typeset", "The same as declare."),
  declaring(
    "local",
    "Makes variables that last until the function returns. The options are those of declare.",
  ),
  marking(
    "export",
    EXPORTED,
    "[-fnp] [name[=value] ...]",
    "Passes variables, or with -f functions, to the programs that are run. -n stops that.",
  ),
  marking(
    "readonly",
    READONLY,
    "[-aAfp] [name[=value] ...]",
    "Keeps variables, or with -f functions, from being changed.",
  ),
];
