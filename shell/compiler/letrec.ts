/**
 * Takes a `letrec*` apart into its smallest recursive groups, in an order that keeps its effects in theirs.
 * Procedures become `fix`; other values become `let`, or are boxed if something needs them before they exist.
 */
import { findOperation } from "./operations.ts";
import type { Binding, Term } from "./terms.ts";

export interface Definition {
  readonly binding: Binding;
  readonly init: Term;
  /** The definitions that `init` refers to. */
  readonly needs: Set<number>;
}

export function orderDefinitions(definitions: readonly Definition[], body: Term): Term {
  const isProcedure = (index: number) =>
    definitions[index].init.kind === "closure" && !definitions[index].binding.boxed;
  const all = definitions.map((_, index) => index);
  let previous: number | undefined;
  for (const index of all) {
    if (definitions[index].init.kind === "closure") continue;
    if (previous !== undefined) definitions[index].needs.add(previous);
    previous = index;
  }

  function wrap(members: number[], inner: Term): Term {
    return components(members, definitions).reduceRight((rest, group) => bindGroup(group, rest), inner);
  }

  function bindGroup(group: number[], inner: Term): Term {
    if (group.every(isProcedure))
      return fix(
        group.map((index) => definitions[index]),
        inner,
      );
    const { binding, init, needs } = definitions[group[0]];
    if (group.length === 1 && !needs.has(group[0]))
      return { kind: "let", bindings: [binding], inits: [init], body: inner };
    const procedures = group.filter(isProcedure);
    const values = group.filter((index) => !isProcedure(index)).map((index) => definitions[index]);
    for (const value of values) value.binding.boxed = value.binding.early = true;
    const steps = values.map(({ binding, init }): Term => ({ kind: "set-local", binding, value: init }));
    const absent: Term = { kind: "operation", operation: findOperation("%absent", 0)!, args: [] };
    return {
      kind: "let",
      bindings: values.map((value) => value.binding),
      inits: values.map(() => absent),
      body: wrap(procedures, { kind: "sequence", steps: [...steps, inner] }),
    };
  }

  return wrap(all, body);
}

export function fix(definitions: readonly { binding: Binding; init: Term }[], body: Term): Term {
  for (const { binding, init } of definitions)
    if (init.kind === "closure") binding.procedure = init.procedure;
  return { kind: "fix", bindings: definitions.map(({ binding }) => binding), body, jumps: false };
}

/** The strongly connected components among `members`, each after those that it needs (Tarjan's algorithm). */
function components(members: number[], definitions: readonly Definition[]): number[][] {
  if (members.length === 1) return [members];
  const found: number[][] = [];
  const unvisited = new Set(members);
  const heights = new Map<number, number>();
  const stack: number[] = [];

  function visit(member: number): number {
    const height = stack.push(member) - 1;
    unvisited.delete(member);
    heights.set(member, height);
    let lowest = height;
    for (const need of definitions[member].needs) {
      lowest = Math.min(lowest, unvisited.has(need) ? visit(need) : (heights.get(need) ?? Infinity));
    }
    if (lowest < height) return lowest;
    const group = stack.splice(height).sort((a, b) => a - b);
    for (const done of group) heights.delete(done);
    found.push(group);
    return Infinity;
  }

  for (const member of members) if (unvisited.has(member)) visit(member);
  return found;
}
