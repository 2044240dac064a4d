/** Reads and expands forms for the cache. */
import { DataPacker, ifStorable, Unstorable } from "./data-packer.ts";
import type { Definition, Event, Result, Site, StoredForm } from "./format.ts";
import { answers, MACRO } from "./questions.ts";
import { lastingKey } from "./references.ts";
import { thunkFor } from "./replay.ts";
import { writeTree } from "./trees.ts";
import { plainDefinitions, run, toThunk } from "../compiler/compile.ts";
import type { Node } from "../compiler/core.ts";
import { expandTopLevel } from "../expander/top-level.ts";
import { expanding } from "../loader/prepare.ts";
import { headOf, survey } from "../loader/signs.ts";
import type { SourceFile } from "../loader/source-file.ts";
import { prepare, stepOf } from "../loader/source.ts";
import { pastedCharacterNote } from "../reader/pasted-characters.ts";
import { call } from "../runtime/control/machine.ts";
import { runtimeHooks } from "../runtime/hooks.ts";
import { currentModule, type Module } from "../runtime/modules/module.ts";
import { factsOf, keyOf } from "../runtime/modules/registry.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import { type Change, type Journal, type Question, withJournal } from "../runtime/syntax/journal.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { isRulesTransformer } from "../runtime/syntax/templates.ts";
import type { Procedure, Sym, Value } from "../runtime/values/values.ts";

/** Shared and circular constants would not come back as they were. */
const DATUM_LABEL = /#\d+=/;

/** The file's forms, and what is stored of each before it is expanded. */
export function startEntry(
  file: SourceFile,
  path: string,
): { forms: Value[]; stored: StoredForm[] } | undefined {
  const whole = DATUM_LABEL.test(file.text) ? undefined : file.whole();
  // Only the reader notices pasted typographic characters, and an error report needs to know of them.
  if (pastedCharacterNote(path, 0, Infinity) !== undefined) return undefined;
  const packer = new DataPacker(currentModule());
  const stored = ifStorable(() =>
    whole?.map(({ form, mark: { at, line, lineStart, overrides } }): StoredForm => {
      const { position, definesProcedure } = stepOf(form);
      if (!position || Object.values(overrides ?? {}).some((value) => typeof value !== "boolean"))
        throw new Unstorable();
      return {
        mark: { at, line, lineStart, overrides },
        line: position.line,
        column: position.column,
        definesProcedure,
        signs: headOf(form) === "define-module" ? null : packer.value(survey([form])),
      };
    }),
  );
  return stored && { forms: whole!.map(({ form }) => form), stored };
}

/** Does what `prepare` does, and also stores the expansion in `stored`. */
export function record(
  form: Value,
  stored: StoredForm,
  site: Site,
  onMacro: ((macro: Global) => void) | undefined,
): Procedure {
  if (hasThreads()) return prepare(form, onMacro);
  const recorder = new Recorder(site);
  const module = lastingKey(site.module);
  return expanding(form, onMacro, recorder, () => {
    const { now } = expandTopLevel(form, (node) => recorder.runEarly(node));
    const result = hasThreads() ? undefined : recorder.resultFor(now);
    stored.expansion = result ? { module, events: recorder.events, result } : null;
    site.touch!();
    return withJournal(undefined, () => (result ? thunkFor(result, site) : toThunk(now)));
  });
}

/** There is only one current journal, so threads that expanded forms in turn would mix up their records. */
function hasThreads(): boolean {
  return runtimeHooks.preemption !== undefined;
}

/**
 * Records what the expander asks and does for one form. The built-in library cannot change, so only questions
 * about the script's own modules are kept.
 */
class Recorder implements Journal {
  readonly events: Event[] = [];
  private readonly packer: DataPacker;
  /** The questions that have been asked since the last change. */
  private readonly known = new Map<Module, Set<string>>();
  private uncacheable = false;
  /**
   * Whether expansion has run code that must not run twice. A later question makes the form uncacheable: if its
   * answer changed, the form would be expanded again, and the code would run again.
   */
  private committed = false;

  constructor(private readonly site: Site) {
    this.packer = new DataPacker(site.module);
  }

  asked(question: Question, module: Module, name: Sym): void {
    if (!this.isNew(module, question + name.name)) return;
    if (question === "meaning" && isUncacheable(module, name)) return this.markUncacheable();
    if (module.builtIn) return;
    const answer = answers[question](module, name);
    if (answer === MACRO) this.markUncacheable();
    this.note(() => [question, this.packer.reference(module), this.packer.name(name), answer]);
  }

  compared(a: Global, b: Global, same: boolean): void {
    if (a.module.builtIn || b.module.builtIn) {
      this.asked("identity", a.module, a.name);
      this.asked("identity", b.module, b.name);
    } else if (this.isNew(a.module, JSON.stringify([a.name.name, b.name.name, keyOf(b.module.name ?? [])]))) {
      const { packer } = this;
      const [first, second] = [a, b].map(
        ({ module }) =>
          () =>
            packer.reference(module),
      );
      this.note(() => ["same", first(), packer.name(a.name), same, second(), packer.name(b.name)]);
    }
  }

  changed(change: Change, module: Module, name: Sym, detail: string | number): void {
    this.known.clear();
    this.note(() => [change, this.packer.reference(module), this.packer.name(name), detail]);
  }

  markUncacheable(): void {
    this.uncacheable = true;
  }

  runEarly(node: Node): void {
    const result = this.resultFor(node);
    if (result !== undefined) this.note(() => ["run", result]);
    this.known.clear();
    this.committed ||= !(node.kind === "call" && isExporter(node.callee));
    withJournal(undefined, () => (result ? call(thunkFor(result, this.site)) : run(node)));
  }

  resultFor(node: Node): Result | undefined {
    return this.storing((): Result => {
      const { packer, site } = this;
      if (node.kind === "constant") return ["value", packer.value(node.value)];
      const definitions = plainDefinitions(node);
      if (definitions === undefined) return ["thunk", { tree: writeTree(node, site) }];
      return [
        "definitions",
        definitions.map(({ module, name, value }): Definition => [
          packer.reference(module),
          packer.name(name),
          value.kind === "constant" ? [packer.value(value.value)] : { tree: writeTree(value, site) },
        ]),
      ];
    });
  }

  /**
   * Whether `question` still has to be recorded: the form can be cached, and it has not been asked since the last
   * change.
   */
  private isNew(module: Module, question: string): boolean {
    let questions = this.known.get(module);
    if (questions === undefined) this.known.set(module, (questions = new Set()));
    if (this.uncacheable || questions.has(question)) return false;
    questions.add(question);
    return true;
  }

  /** Adds an event to the record. */
  private note(event: () => Event): void {
    if (this.committed) this.markUncacheable();
    this.storing(() => this.events.push(event()));
  }

  /** Gives the result of `store`. If that meets a value that cannot be stored, the form becomes uncacheable. */
  private storing<T>(store: () => T): T | undefined {
    const stored = this.uncacheable ? undefined : ifStorable(store);
    if (stored === undefined) this.markUncacheable();
    return stored;
  }
}

/** Whether the name means a procedural macro that has not declared itself cacheable. */
function isUncacheable(module: Module, name: Sym): boolean {
  const variable = module.variable(name);
  const macro = variable?.peekForMacro();
  if (!(macro instanceof Macro) || !macro.transformer || isRulesTransformer(macro.transformer)) return false;
  const home = variable!.origin ?? (module.builtIn && { module: keyOf(module.name!), name: name.name });
  return !(home && factsOf(home).cacheable);
}

/** An export, as in `define-public`, does no harm if it is done twice. */
function isExporter(callee: Node): boolean {
  return callee.kind === "global" && callee.module.builtIn && callee.name.name === "%export";
}
