/** What an application or an extension holds in order to use Scheme. limpet.d.cts documents it. */
import { SchemeValue } from "../interop/javascript/calls.ts";
import { fromJs, inJs, inScheme, type JsFunction, makePrimitive, toJs } from "../interop/javascript/calls.ts";
import { runFile, runSource, withModule } from "../loader/load.ts";
import { freshScriptModule } from "../loader/modules.ts";
import { SourceFile } from "../loader/source-file.ts";
import { tailCall } from "../runtime/control/calls.ts";
import { callForValues } from "../runtime/control/machine.ts";
import type { Module } from "../runtime/modules/module.ts";
import { type Clause, variadic } from "../runtime/values/procedures.ts";
import { intern, type Procedure, type Value } from "../runtime/values/values.ts";
import type * as Public from "./limpet.d.cts";

export class Interpreter implements Public.Interpreter {
  #module = freshScriptModule();

  static on(module: Module): Interpreter {
    const interpreter = new Interpreter();
    interpreter.#module = module;
    return interpreter;
  }

  evaluate(text: string, file?: string): unknown {
    return this.evaluateRaw(text, file).toJs();
  }

  evaluateRaw(text: string, file?: string): SchemeValue {
    checkString(text, "the text to evaluate");
    return SchemeValue.holding(this.#run((depth) => runSource(depth, new SourceFile(text, file))));
  }

  load(path: string): unknown {
    checkString(path, "the file to load");
    return toJs(this.#run((depth) => runFile(depth, path)));
  }

  define(name: string, value: unknown): void {
    checkString(name, "the name to define");
    this.#module.define(intern(name), fromJs(value));
  }

  definePrimitive(
    name: string,
    body: Public.Primitive,
    { arity, documentation }: Public.PrimitiveOptions = {},
  ): void {
    if (typeof body !== "function") throw new TypeError(`the body of ${name} must be a function`);
    const clauses = arity === undefined ? variadic().clauses : [clauseFor(arity)];
    const primitive = makePrimitive(body as JsFunction, { name, documentation, primitive: true, clauses });
    this.define(name, SchemeValue.holding(primitive));
  }

  lookup(name: string): unknown {
    checkString(name, "the name to look up");
    return toJs(this.#run(() => this.#valueOf(name)));
  }

  call(name: string, ...args: unknown[]): unknown {
    checkString(name, "the name to call");
    const values = () => inJs(() => args.map((arg) => fromJs(arg)));
    return toJs(this.#run((depth) => tailCall(depth, this.#valueOf(name), values())));
  }

  #valueOf(name: string): Value {
    return this.#module.link(intern(name)).get();
  }

  #run(thunk: Procedure): Value {
    return inScheme(() => callForValues((depth: number) => withModule(depth, this.#module, thunk), []));
  }
}

function checkString(value: unknown, what: string): void {
  if (typeof value !== "string") throw new TypeError(`${what} must be a string, not ${typeof value}`);
}

function clauseFor(arity: NonNullable<Public.PrimitiveOptions["arity"]>): Clause {
  const [least, most] = typeof arity === "number" ? [arity, arity] : arity;
  if (!Number.isInteger(least) || least < 0 || !(most >= least))
    throw new RangeError(`bad arity: ${String(arity)}`);
  const blanks = (length: number) => Array.from({ length }, () => "_");
  const required = blanks(least);
  return most === Infinity
    ? { required, optional: [], keywords: [], rest: "_" }
    : { required, optional: blanks(most - least), keywords: [] };
}
