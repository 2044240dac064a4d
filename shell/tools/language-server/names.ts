/** What each name in a file refers to, as the expander resolves it. This runs in the process that checks the file. */
import { signatureOfLambda } from "../../compiler/core.ts";
import { usageOf } from "../../diagnostics/hints.ts";
import type { Meaning } from "../../expander/forms.ts";
import { observers } from "../../expander/hooks.ts";
import { headOf } from "../../loader/signs.ts";
import type { Module } from "../../runtime/modules/module.ts";
import { keyOf } from "../../runtime/modules/registry.ts";
import type { Origin, Variable } from "../../runtime/modules/variable.ts";
import { Macro } from "../../runtime/syntax/macro.ts";
import { expansion, type Lexical, type Scope } from "../../runtime/syntax/scopes.ts";
import { type Identifier, isIdentifier, Syntax, syntaxItems, unwrap } from "../../runtime/syntax/syntax.ts";
import type { Position } from "../../runtime/values/place.ts";
import { Keyword, Pair, type Sym, type Value } from "../../runtime/values/values.ts";
import { definitions } from "../check/definitions.ts";
import type { ExpandedForm, Expansion } from "../check/expansion.ts";
import { type Help, helpFor } from "../library-help.ts";
import { realPath } from "./documents.ts";

/** Something that has a name. */
export interface Binding {
  /** The same in the analysis of every file. */
  readonly id: string;
  /** The name that it was defined with. */
  readonly name: string;
  readonly kind: "local" | "variable" | "procedure" | "macro" | "library";
  /** Where its name stands in its definition. The file is a real path. */
  readonly definition?: Position;
  readonly origin?: Origin;
  readonly help?: Help;
}

export interface Occurrence {
  readonly line: number;
  readonly column: number;
  readonly name: string;
  readonly id: string;
}

export interface Names {
  /** In the order of the text. */
  readonly occurrences: Occurrence[];
  readonly bindings: Record<string, Binding>;
  /** The file of each module that was loaded, by its key. */
  readonly modules: Record<string, string>;
  /** The names that can be used at the place that was asked about, nearest first, each with its binding's id. */
  readonly visible: [name: string, id: string][];
}

/** The forms and keywords that come before names of variables which the expander may never look up. */
const NAMING_FORMS = /^((re-)?export(!|-syntax)?|define-syntax.*)$/;
const NAME_LIST_KEYWORDS = /^((re-)?export(-syntax|-and-replace)?|replace|select|hide)$/;

/** Make it before the file is expanded, and call `finish` after. */
export class NameRecorder {
  private readonly meanings = new Map<string, { identifier: Identifier; meaning: Meaning }>();
  private readonly binders = new Map<Lexical, Identifier>();
  private readonly defined: { module: Module; name: Sym; written: string; position: Position }[] = [];
  private readonly bindings: Record<string, Binding> = {};
  private readonly known = new Map<Variable, Binding>();
  private probedScope: Scope | undefined = undefined;

  /** `probe` is where the name starts whose neighbours are wanted, if any are. */
  constructor(
    private readonly file: string,
    private readonly probe: Position | undefined,
  ) {
    observers.onReference = (identifier, meaning, scope) => {
      const { position } = identifier;
      if (position?.file !== file) return;
      if (!this.meanings.has(keyAt(position))) this.note(identifier, meaning);
      if (position.line === probe?.line && position.column === probe.column) this.probedScope = scope;
    };
    observers.onDefinition = (identifier, global, form) => {
      const position = identifier.position ?? form.position;
      if (position !== undefined) this.defined.push({ ...global, written: identifier.datum.name, position });
      this.note(identifier, global);
    };
    expansion.onBind = (name, binding) => {
      if (!(name instanceof Syntax) || name.position?.file !== file) return;
      this.binders.set(binding, name as Identifier);
      // A macro may make a parameter of the very name that it defines.
      const earlier = this.meanings.get(keyAt(name.position))?.meaning;
      const isDefined = earlier?.kind === "global" && this.defined.at(-1)?.position === name.position;
      if (!isDefined) this.note(name as Identifier, binding as Meaning);
    };
  }

  finish({ forms }: Expansion): Names {
    observers.onReference = observers.onDefinition = expansion.onBind = undefined;
    const modules: Names["modules"] = {};
    const own = [...forms.values()].filter(({ position }) => position?.file === this.file);
    for (const { module, position } of forms.values())
      if (module.name && position?.file) modules[keyOf(module.name)] ??= realPath(position.file);
    this.describeDefinitions();
    for (const form of own) this.noteUnexpanded(form);
    const occurrences = [...this.meanings.values()].flatMap(
      ({ identifier: { datum, position }, meaning }) => {
        const id = this.idOf(meaning);
        return id === undefined
          ? []
          : { line: position!.line, column: position!.column, name: datum.name, id };
      },
    );
    occurrences.sort((a, b) => a.line - b.line || a.column - b.column);
    return {
      occurrences,
      modules,
      visible: this.probe ? this.visibleNames(own) : [],
      bindings: this.bindings,
    };
  }

  private note(identifier: Identifier, meaning: Meaning): void {
    if (identifier.position?.file === this.file)
      this.meanings.set(keyAt(identifier.position), { identifier, meaning });
  }

  private describeDefinitions(): void {
    const paths = new Map<string | undefined, string>();
    for (const { module, name, written, position } of this.defined) {
      const variable = module.local(name) ?? module.ensureLocal(name);
      if (this.known.has(variable)) continue;
      if (!paths.has(position.file)) paths.set(position.file, realPath(position.file ?? ""));
      const file = paths.get(position.file);
      const id = `${file}:${position.line}:${position.column}:${written}`;
      this.known.set(variable, {
        id,
        name: written,
        definition: { ...position, file },
        ...describe(written, variable),
      });
    }
  }

  /** Finds the names in imports and exports, in the templates of macros, and in forms that could not be expanded. */
  private noteUnexpanded({ form, module, failure }: ExpandedForm): void {
    const isHeader = /^(use-modules|define-module|import)$/.test(headOf(form) ?? "");
    for (const identifier of namesIn(form, failure !== undefined && !isHeader, false)) {
      const { datum: name, position } = identifier;
      if (position === undefined || this.meanings.has(keyAt(position))) continue;
      // An import may give the name another spelling here.
      const home = module.variable(name) ? module : this.defined.find((one) => one.name === name)?.module;
      if (home !== undefined) this.note(identifier, { kind: "global", module: home, name });
    }
  }

  private idOf(meaning: Meaning): string | undefined {
    const binding =
      meaning.kind === "global" ? this.global(meaning.module.variable(meaning.name)) : this.local(meaning);
    if (binding !== undefined) this.bindings[binding.id] = binding;
    return binding?.id;
  }

  private global(variable: Variable | undefined): Binding | undefined {
    const origin = variable?.origin;
    if (origin === undefined || this.known.has(variable!)) return variable && this.known.get(variable);
    return { id: `(${origin.module}) ${origin.name}`, name: origin.name, kind: "library", origin };
  }

  private local(meaning: Lexical): Binding | undefined {
    const { datum, position } = this.binders.get(meaning) ?? {};
    if (position === undefined) return undefined;
    return { id: keyAt(position), name: datum!.name, kind: "local", definition: position };
  }

  private visibleNames(own: readonly ExpandedForm[]): Names["visible"] {
    const { line } = this.probe!;
    const form = own.findLast(({ position }) => position!.line <= line) ?? own[0];
    const meanings = new Map<Sym, Meaning>();
    const offer = (name: Sym, meaning: Meaning) => meanings.has(name) || meanings.set(name, meaning);
    for (let scope = this.probedScope; scope !== undefined; scope = scope.parent) {
      for (const [name, context] of scope.binders())
        if (context === undefined) offer(name, scope.own(name, context) as Meaning);
    }
    // The expander never came to the place, so offer what the form had bound before it.
    for (const [meaning, { datum, position }] of this.probedScope ? [] : this.binders)
      if (position!.line >= form.position!.line && position!.line <= line) offer(datum, meaning as Meaning);
    const module = this.probedScope?.module ?? form?.module;
    for (const source of module
      ? [module, ...module.uses, ...(module.fallback ? [module.fallback] : [])]
      : [])
      for (const [name] of source.entries()) offer(name, { kind: "global", module, name });
    return [...meanings].flatMap(([{ name }, meaning]) => {
      const id = this.idOf(meaning);
      return id === undefined ? [] : [[name, id] as [string, string]];
    });
  }
}

/** The identifiers in `form` that name variables. `isNaming` says that all do, except those that are quoted. */
function* namesIn(form: Value, isNaming: boolean, isImport: boolean): Generator<Identifier> {
  if (isIdentifier(form) && isNaming) yield form;
  if (!(unwrap(form) instanceof Pair) || headOf(form) === "quote") return;
  const head = headOf(form) ?? "";
  const { items, tail } = syntaxItems(form);
  const first = NAMING_FORMS.test(head) ? 1 : isImport && /^(only|except|rename)$/.test(head) ? 2 : Infinity;
  for (const [i, item] of [...items, tail].entries()) {
    const before = unwrap(items[i - 1] ?? false);
    const isListed = before instanceof Keyword && NAME_LIST_KEYWORDS.test(before.symbol.name);
    yield* namesIn(item, isNaming || isListed || i >= first, isImport || head === "import");
  }
}

function keyAt({ line, column }: Position): string {
  return `${line}:${column}`;
}

function describe(name: string, variable: Variable): Pick<Binding, "kind" | "help"> {
  const value = definitions.get(variable)?.value;
  if (value?.kind === "lambda") {
    const signature = { ...signatureOfLambda(value, false), name };
    const headings = signature.clauses.map((clause) => usageOf({ ...signature, clauses: [clause] }));
    return { kind: "procedure", help: { headings, documentation: value.documentation } };
  }
  const macro = variable.peekForMacro();
  return macro instanceof Macro ? { kind: "macro", help: helpFor(name, macro, false) } : { kind: "variable" };
}
