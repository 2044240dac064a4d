/**
 * The first pass. It finds the calls of operations that are inlined, turns applied lambdas into `let`, orders
 * each `letrec*`, and moves the defaults of optional parameters into the body.
 */
import type { Position } from "../runtime/values/place.ts";
import type { Value } from "../runtime/values/values.ts";
import type { CalleeFinder } from "./callees.ts";
import type { Clause, Lambda, Local, Node } from "./core.ts";
import { type Definition, fix, orderDefinitions } from "./letrec.ts";
import { fuseProduct } from "./modular-products.ts";
import { findOperation } from "./operations.ts";
import { type Alternative, Binding, type Procedure, type Term } from "./terms.ts";

/** Variables of code that is already running, each with a procedure that reads or assigns it. */
export type OuterVariables = ReadonlyMap<Local, Value>;

export function simplify(node: Lambda, findCallee: CalleeFinder, outer?: OuterVariables): Procedure {
  return new Simplifier(findCallee, outer).procedure(node);
}

/** These take any number of operands, and are inlined two at a time. */
const FOLDED = new Set(["+", "-", "*", "/", "logand", "logior", "logxor", "min", "max"]);

class Simplifier {
  private readonly bindings = new Map<Local, Binding>();
  /** For the variables of a `letrec*` whose inits are being visited: the needs of the current one, and their index. */
  private readonly defining = new Map<Local, { current: { needs: Set<number> }; index: number }>();

  constructor(
    private readonly findCallee: CalleeFinder,
    private readonly outer: OuterVariables | undefined,
  ) {}

  procedure(source: Lambda): Procedure {
    return {
      source,
      alternatives: source.clauses.map((clause) => this.alternative(clause)),
      free: new Set(),
    };
  }

  private bind(local: Local): Binding {
    const binding = new Binding(local.name, local.assigned);
    this.bindings.set(local, binding);
    return binding;
  }

  private use(local: Local): Binding {
    const definition = this.defining.get(local);
    definition?.current.needs.add(definition.index);
    return this.bindings.get(local)!;
  }

  private all(nodes: readonly Node[]): Term[] {
    return nodes.map((node) => this.term(node));
  }

  private term(node: Node): Term {
    if (this.outer !== undefined && "local" in node && this.outer.has(node.local)) {
      return this.call(
        { kind: "constant", value: this.outer.get(node.local)! },
        "value" in node ? [node.value] : [],
        undefined,
      );
    }
    switch (node.kind) {
      case "constant":
        return node;
      case "local":
        return { kind: "local", binding: this.use(node.local), position: node.position };
      case "set-local":
        return { kind: "set-local", binding: this.use(node.local), value: this.term(node.value) };
      case "global":
        return { kind: "global", global: node };
      case "set-global":
      case "define":
        return { kind: node.kind, global: node, value: this.term(node.value) };
      case "if":
        return {
          kind: "if",
          test: this.term(node.test),
          consequent: this.term(node.consequent),
          alternative: this.term(node.alternative),
        };
      case "sequence":
        return { kind: "sequence", steps: this.all(node.steps) };
      case "lambda":
        return { kind: "closure", procedure: this.procedure(node) };
      case "operation":
        return operationTerm(node.name, this.all(node.args), node.position)!;
      case "call":
        return this.call(node.callee, node.args, node.position);
      case "let":
        return this.let(node.locals, node.inits, node.body);
      case "letrec":
        return this.letrec(node.locals, node.inits, node.body);
    }
  }

  private call(callee: Node, operands: readonly Node[], position: Position | undefined): Term {
    const applied = plainClauseOf(callee);
    if (applied?.required.length === operands.length && applied.rest === undefined) {
      return this.let(applied.required, operands, applied.body);
    }
    const name = callee.kind !== "global" || this.findCallee(callee.module, callee.name);
    if (name === "call-with-values" && operands.length === 2) {
      const consumer = plainClauseOf(operands[1]);
      if (consumer !== undefined) return this.receive(operands[0], consumer, position);
    }
    const args = this.all(operands);
    if (name === "values" && args.length !== 1) return { kind: "values", args };
    const inlined = typeof name === "string" ? operationTerm(name, args, position) : undefined;
    return inlined ?? { kind: "call", callee: this.term(callee), args, position, unbound: name === false };
  }

  private receive(thunk: Node, { required, rest, body }: Clause, position: Position | undefined): Term {
    const producer = this.call(thunk, [], position);
    const bindings = (rest ? [...required, rest] : required).map((local) => this.bind(local));
    return { kind: "receive", producer, bindings, rest: rest !== undefined, body: this.term(body), position };
  }

  private let(locals: readonly Local[], nodes: readonly Node[], inner: Node): Term {
    const definitions = this.all(nodes).map((init, i) => ({ init, binding: this.bind(locals[i]) }));
    const isProcedure = ({ init, binding }: (typeof definitions)[number]) =>
      init.kind === "closure" && !binding.boxed;
    const body = definitions.filter(isProcedure).reduce((rest, one) => fix([one], rest), this.term(inner));
    const values = definitions.filter((one) => !isProcedure(one));
    if (values.length === 0) return body;
    return {
      kind: "let",
      bindings: values.map((one) => one.binding),
      inits: values.map((one) => one.init),
      body,
    };
  }

  private letrec(locals: readonly Local[], inits: readonly Node[], body: Node): Term {
    const current = { needs: new Set<number>() };
    const bindings = locals.map((local, index) => {
      this.defining.set(local, { current, index });
      return this.bind(local);
    });
    const definitions = inits.map((init, i): Definition => {
      const needs = (current.needs = new Set());
      return { binding: bindings[i], init: this.term(init), needs };
    });
    for (const local of locals) this.defining.delete(local);
    return orderDefinitions(definitions, this.term(body));
  }

  private alternative(clause: Clause): Alternative {
    const { required, optional, keywords, rest } = clause;
    const parameters = required.map((local) => this.bind(local));
    const defaults: { binding: Binding; init: Term }[] = [];
    const withDefault = ({ local, init }: Clause["optional"][number]) => {
      const given: Term = { kind: "local", binding: new Binding(local.name, false) };
      parameters.push(given.binding);
      const test = operationTerm("%absent?", [given])!;
      defaults.push({
        init: { kind: "if", test, consequent: this.term(init), alternative: given },
        binding: this.bind(local),
      });
    };
    optional.forEach(withDefault);
    if (rest !== undefined) parameters.push(this.bind(rest));
    keywords.forEach(withDefault);
    const arity = {
      required: required.length,
      optional: optional.length,
      keywords: clause.takesKeywords ? keywords.map(({ keyword }) => keyword) : undefined,
      allowOtherKeys: clause.allowOtherKeys,
      rest: rest !== undefined,
    };
    const body = defaults.reduceRight(
      (inner, { binding, init }): Term => ({ kind: "let", bindings: [binding], inits: [init], body: inner }),
      this.term(clause.body),
    );
    return { arity, parameters, body };
  }
}

function plainClauseOf(node: Node): Clause | undefined {
  if (node.kind !== "lambda" || node.clauses.length !== 1) return undefined;
  const clause = node.clauses[0];
  return clause.optional.length === 0 && !clause.takesKeywords ? clause : undefined;
}

function operationTerm(name: string, args: Term[], position?: Position): Term | undefined {
  if (args.length > 2 && args.length <= 32 && FOLDED.has(name)) {
    return args.reduce((left, right) => operationTerm(name, [left, right], position)!);
  }
  const operation = findOperation(name, args.length);
  return operation && fuseProduct({ kind: "operation", operation, args, position });
}
