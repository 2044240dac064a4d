/** The core language as Scheme again, for `macroexpand`. Variables that share a name are told apart by a number. */
import { arrayToList, list } from "../runtime/values/lists.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { intern, Keyword, NIL, Pair, Sym, UNSPECIFIED, type Value } from "../runtime/values/values.ts";
import type { Clause, GlobalName, Local, Node } from "./core.ts";

export function unparse(root: Node): Value {
  const names = new Map<Local, Sym>();
  const taken = new Set<string>();
  const form = (keyword: string, ...parts: Value[]) => list(intern(keyword), ...parts);
  const all = (nodes: readonly Node[]) => nodes.map(expression);
  const body = (node: Node) => arrayToList(node.kind === "sequence" ? all(node.steps) : [expression(node)]);

  function local(variable: Local): Sym {
    if (!names.has(variable)) {
      let name = variable.name;
      for (let n = 1; taken.has(name); n++) name = `${variable.name}-${n}`;
      taken.add(name);
      names.set(variable, intern(name));
    }
    return names.get(variable)!;
  }

  function global({ module, name }: GlobalName): Value {
    const here = currentModule();
    const visible = module === here || (here.variable(name) ?? false) === module.variable(name);
    return visible && !taken.has(name.name) ? name : form("@@", module.nameList, name);
  }

  function clause({
    required,
    optional,
    keywords,
    takesKeywords,
    allowOtherKeys,
    rest,
    body: inner,
  }: Clause): Value {
    const withDefault = ({ local: variable, init }: Clause["optional"][number]) =>
      list(local(variable), expression(init));
    const formals: Value[] = required.map(local);
    if (optional.length > 0) formals.push(Keyword.of("optional"), ...optional.map(withDefault));
    if (takesKeywords) formals.push(Keyword.of("key"), ...keywords.map(withDefault));
    if (allowOtherKeys) formals.push(Keyword.of("allow-other-keys"));
    return new Pair(arrayToList(formals, rest ? local(rest) : NIL), body(inner));
  }

  function expression(node: Node): Value {
    switch (node.kind) {
      case "constant": {
        const { value } = node;
        if (value === UNSPECIFIED) return form("if", false, false);
        return value instanceof Sym || value instanceof Pair || value === NIL ? form("quote", value) : value;
      }
      case "local":
        return local(node.local);
      case "set-local":
        return form("set!", local(node.local), expression(node.value));
      case "global":
        return global(node);
      case "set-global":
        return form("set!", global(node), expression(node.value));
      case "define":
        return form("define", node.name, expression(node.value));
      case "if": {
        const { test, consequent, alternative } = node;
        const oneArmed = alternative.kind === "constant" && alternative.value === UNSPECIFIED;
        return form("if", ...all(oneArmed ? [test, consequent] : [test, consequent, alternative]));
      }
      case "sequence":
        return new Pair(intern("begin"), body(node));
      case "lambda": {
        const star = node.clauses.some((one) => one.optional.length > 0 || one.takesKeywords) ? "*" : "";
        const clauses = node.clauses.map(clause);
        return clauses.length === 1
          ? new Pair(intern(`lambda${star}`), clauses[0])
          : form(`case-lambda${star}`, ...clauses);
      }
      case "call":
        return arrayToList(all([node.callee, ...node.args]));
      case "operation":
        return operation(node.name, all(node.args));
      case "let":
      case "letrec": {
        const bindings = arrayToList(
          node.locals.map((variable, i) => list(local(variable), expression(node.inits[i]))),
        );
        return new Pair(intern(node.kind === "let" ? "let" : "letrec*"), new Pair(bindings, body(node.body)));
      }
    }
  }

  function operation(name: string, args: Value[]): Value {
    if (name === "%one-of") return form("memv", args[0], new Pair(intern("list"), arrayToList(args, NIL, 1)));
    return new Pair(
      intern(name === "%append" || name === "%list->vector" ? name.slice(1) : name),
      arrayToList(args),
    );
  }

  return expression(root);
}
