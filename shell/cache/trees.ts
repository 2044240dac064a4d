/** The core language as JSON. A node is a list that starts with its kind, or a number for a constant. */
import { type Clause, type GlobalName, Local, type Node } from "../compiler/core.ts";
import { Link } from "../compiler/pool.ts";
import { type Packed, Unpacker } from "../loader/packed-constants.ts";
import { Module } from "../runtime/modules/module.ts";
import { exportedVariable, nameOf } from "../runtime/modules/registry.ts";
import type { Position } from "../runtime/values/place.ts";
import { intern, Keyword, type Value } from "../runtime/values/values.ts";
import { DataPacker } from "./data-packer.ts";
import type { Site, StoredPosition } from "./format.ts";
import { positionAt, storePosition } from "./references.ts";

type PackedLink = Extract<Packed, ["link" | "library", ...unknown[]]>;
type At = StoredPosition | 0;
/** Locals and constants are given by their indices. */
type Tree =
  | number
  | ["local", At, local: number]
  | ["set-local", local: number, Tree]
  | ["global", At, link: PackedLink]
  | ["set-global" | "define", At, module: Packed, name: string, Tree]
  | ["if", Tree, Tree, Tree]
  | ["sequence", Tree[]]
  | [
      "lambda",
      At,
      name: string | null,
      documentation: string | null,
      properties: number | null,
      StoredClause[],
    ]
  | ["call", At, Tree, Tree[]]
  | ["operation", At, name: string, Tree[]]
  | ["let" | "letrec", locals: number[], Tree[], Tree];

type StoredClause = [
  required: number[],
  optional: [local: number, init: Tree][],
  keywords: [local: number, init: Tree, keyword: string][] | null,
  allowOtherKeys: boolean,
  rest: number | null,
  body: Tree,
];

type Whole = [locals: [name: string, assigned: boolean][], constants: Packed[], Tree];

export function writeTree(root: Node, site: Site): string {
  const packer = new DataPacker(site.module);
  const locals = new Map<Local, number>();
  const constants = new Map<Value, number>();
  const local = (one: Local) => indexIn(locals, one);
  const at = (position: Position | undefined) => (position ? storePosition(position, site) : 0);

  const clause = (one: Clause): StoredClause => [
    one.required.map(local),
    one.optional.map((item) => [local(item.local), tree(item.init)]),
    one.takesKeywords
      ? one.keywords.map((item) => [local(item.local), tree(item.init), packer.name(item.keyword.symbol)])
      : null,
    one.allowOtherKeys,
    one.rest ? local(one.rest) : null,
    tree(one.body),
  ];

  function tree(node: Node): Tree {
    switch (node.kind) {
      case "constant":
        return indexIn(constants, node.value);
      case "local":
        return [node.kind, at(node.position), local(node.local)];
      case "set-local":
        return [node.kind, local(node.local), tree(node.value)];
      case "global":
        return [node.kind, at(node.position), packer.value(new Link(node.module, node.name)) as PackedLink];
      case "set-global":
      case "define":
        return [
          node.kind,
          at(node.position),
          packer.value(node.module),
          packer.name(node.name),
          tree(node.value),
        ];
      case "if":
        return [node.kind, tree(node.test), tree(node.consequent), tree(node.alternative)];
      case "sequence":
        return [node.kind, node.steps.map(tree)];
      case "lambda": {
        const properties = node.properties === undefined ? null : indexIn(constants, node.properties);
        const { name = null, documentation = null } = node;
        return [node.kind, at(node.position), name, documentation, properties, node.clauses.map(clause)];
      }
      case "call":
        return [node.kind, at(node.position), tree(node.callee), node.args.map(tree)];
      case "operation":
        return [node.kind, at(node.position), node.name, node.args.map(tree)];
      case "let":
      case "letrec":
        return [node.kind, node.locals.map(local), node.inits.map(tree), tree(node.body)];
    }
  }

  const body = tree(root);
  const whole: Whole = [
    Array.from(locals.keys(), ({ name, assigned }) => [name, assigned]),
    Array.from(constants.keys(), (value) => packer.value(value)),
    body,
  ];
  return JSON.stringify(whole);
}

function indexIn<T>(indices: Map<T, number>, item: T): number {
  return indices.get(item) ?? indices.set(item, indices.size).size - 1;
}

export function readTree(text: string, site: Site): Node {
  const whole = JSON.parse(text) as Whole;
  const unpacker = new Unpacker(site.module);
  const locals = whole[0].map((one) => Object.assign(new Local(one[0]), { assigned: one[1] }));
  const constants = whole[1].map((packed) => unpacker.value(packed));
  const local = (index: number) => locals[index];
  const at = (stored: At) => (stored === 0 ? undefined : positionAt(stored, site));
  const moduleOf = (packed: Packed | undefined) =>
    packed ? (unpacker.value(packed) as Module) : site.module;

  function global(link: PackedLink, position: Position | undefined): GlobalName {
    return link[0] === "library"
      ? { module: libraryView(link[1]), name: intern(link[2]), position }
      : { module: moduleOf(link[2]), name: intern(link[1]), position };
  }

  const clause = (one: StoredClause): Clause => ({
    required: one[0].map(local),
    optional: one[1].map((item) => ({ local: local(item[0]), init: node(item[1]) })),
    keywords: (one[2] ?? []).map((item) => ({
      local: local(item[0]),
      init: node(item[1]),
      keyword: Keyword.of(item[2]),
    })),
    takesKeywords: one[2] !== null,
    allowOtherKeys: one[3],
    rest: one[4] === null ? undefined : local(one[4]),
    body: node(one[5]),
  });

  function node(tree: Tree): Node {
    if (typeof tree === "number") return { kind: "constant", value: constants[tree] };
    const kind = tree[0];
    switch (kind) {
      case "local":
        return { kind, local: local(tree[2]), position: at(tree[1]) };
      case "set-local":
        return { kind, local: local(tree[1]), value: node(tree[2]) };
      case "global":
        return { kind, ...global(tree[2], at(tree[1])) };
      case "set-global":
      case "define":
        return {
          kind,
          module: moduleOf(tree[2]),
          name: intern(tree[3]),
          position: at(tree[1]),
          value: node(tree[4]),
        };
      case "if":
        return { kind, test: node(tree[1]), consequent: node(tree[2]), alternative: node(tree[3]) };
      case "sequence":
        return { kind, steps: tree[1].map(node) };
      case "lambda":
        return {
          kind,
          name: tree[2] ?? undefined,
          documentation: tree[3] ?? undefined,
          properties: tree[4] === null ? undefined : constants[tree[4]],
          clauses: tree[5].map(clause),
          position: at(tree[1]),
        };
      case "call":
        return { kind, callee: node(tree[2]), args: tree[3].map(node), position: at(tree[1]) };
      case "operation":
        return { kind, name: tree[2], args: tree[3].map(node), position: at(tree[1]) };
      case "let":
      case "letrec":
        return { kind, locals: tree[1].map(local), inits: tree[2].map(node), body: node(tree[3]) };
    }
  }

  return node(whole[2]);
}

const views = new Map<string, Module>();

/** Stands for the definitions of a module of the library, and loads it only when one of them is used. */
function libraryView(key: string): Module {
  let view = views.get(key);
  if (view === undefined) {
    views.set(key, (view = new Module()));
    view.name = nameOf(key);
    view.builtIn = true;
    view.supplier = {
      names: () => [],
      variable: (name) => exportedVariable({ module: key, name, macro: false }),
    };
  }
  return view;
}
