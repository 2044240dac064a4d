/** The switches that scsh has and Guile has not. */
import { isOpen, read } from "../../posix/descriptors.ts";
import { decodeText } from "../../posix/text.ts";
import { evaluate, evaluateText } from "../loader/load.ts";
import { retrying, waitUntilReady } from "../runtime/blocking.ts";
import { call } from "../runtime/control/machine.ts";
import { arrayToList, list } from "../runtime/lists.ts";
import { Str } from "../runtime/string.ts";
import { intern, type Value } from "../runtime/values.ts";
import { type Plan, UsageError } from "./plan.ts";
import type { Switch } from "./switches.ts";

/** The structures of scsh and Scheme 48 whose names (scsh) and (guile) have already. */
const ALWAYS_OPEN =
  "ascii bitwise crypt defrec-package dot-locking error-package formats md5 re-exports receiving " +
  "scheme scheme-with-scsh scsh scsh-user signals simple-signals sort srfi-23 syslog";

const MODULES: Record<string, string> = {
  pp: "ice-9 pretty-print",
  "list-lib": "srfi srfi-1",
  "string-lib": "srfi srfi-13",
  "char-set-lib": "srfi srfi-14",
  conditions: "scsh structures handle",
  "define-record-types": "scsh structures define-record-types",
  handle: "scsh structures handle",
  "let-opt": "scsh structures let-opt",
  tables: "scsh structures tables",
  threads: "scsh structures threads",
  fluids: "scsh structures fluids",
  "thread-fluids": "scsh structures fluids",
};

function importModule(name: string): void {
  evaluate(list(intern("use-modules"), arrayToList(name.split(" ").map(intern))));
}

export function useScsh(plan: Plan): void {
  if (!plan.scsh) plan.setUp.push(() => importModule("scsh"));
  plan.scsh = true;
}

function openStructure(plan: Plan, name: string): void {
  if (ALWAYS_OPEN.split(" ").includes(name)) return;
  const module = /^srfi-\d+$/.test(name) ? `srfi ${name}` : Object.hasOwn(MODULES, name) && MODULES[name];
  if (!module) throw new UsageError(`unknown structure: ${name}`);
  plan.actions.push(() => importModule(module));
}

function readToEnd(fd: number): string {
  const blocks: Buffer[] = [];
  do {
    const block = Buffer.allocUnsafe(1 << 16);
    waitUntilReady(fd, "read");
    blocks.push(
      block.subarray(
        0,
        retrying(() => read(fd, block)),
      ),
    );
  } while (blocks.at(-1)!.length > 0);
  return decodeText(Buffer.concat(blocks));
}

function scriptOnDescriptor(plan: Plan, word: string): void {
  const fd = /^\d{1,9}$/.test(word) ? Number(word) : -1;
  if (!isOpen(fd)) throw new UsageError(`the -sfd switch needs an open descriptor: ${word}`);
  plan.name = "file-descriptor-script";
  plan.actions.splice(plan.scriptPosition ?? plan.actions.length, 0, () =>
    evaluateText(readToEnd(fd), plan.name),
  );
  plan.scriptPosition = undefined;
  plan.complete = true;
  plan.interactive = false;
}

const callScsh = (name: string, ...args: Value[]) =>
  call(evaluate(list(intern("@"), list(intern("scsh")), intern(name))), ...args);

function expanded(folder: string): Value {
  return callScsh("substitute-env-vars", callScsh("resolve-tilde-file-name", new Str(folder)));
}

/** The switches that add to one end of (lib-dirs). Their + shows which. */
function addingSwitches(end: "prepend" | "append", spell: (word: string) => string): Switch[] {
  const add = `lib-dirs-${end}!`;
  return [
    {
      names: [spell("lp")],
      argument: "FOLDER",
      help: `${end} FOLDER to (lib-dirs)`,
      apply: (plan, folder) => plan.actions.push(() => callScsh(add, new Str(folder))),
    },
    {
      names: [spell("lpe")],
      argument: "FOLDER",
      help: "likewise, expanding ~ and variables",
      apply: (plan, folder) => plan.actions.push(() => callScsh(add, expanded(folder))),
    },
    {
      names: [spell("lpsd")],
      help: `${end} the script's folder`,
      apply: (plan) => plan.actions.push(() => callScsh(`lib-dirs-${end}-script-dir!`)),
    },
  ];
}

export const SCSH_SWITCHES: readonly Switch[] = [
  { names: ["-o"], argument: "STRUCTURE", help: "import STRUCTURE, such as srfi-13", apply: openStructure },
  {
    names: ["-sfd"],
    argument: "N",
    help: "run the script that descriptor N reads",
    apply: scriptOnDescriptor,
  },
  ...addingSwitches("prepend", (word) => `+${word}`),
  ...addingSwitches("append", (word) => `${word}+`),
  {
    names: ["-lp-clear"],
    help: "empty (lib-dirs)",
    apply: (plan) => plan.actions.push(() => callScsh("clear-lib-dirs!")),
  },
  {
    names: ["-lp-default"],
    help: "reset (lib-dirs)",
    apply: (plan) => plan.actions.push(() => callScsh("reset-lib-dirs!")),
  },
  {
    names: ["-m", "-n", "-lm", "-ll", "-le", "-lel", "-dm", "-de"],
    help: "refused: there is no Scheme 48 module language",
    apply() {
      throw new UsageError("Scheme 48's module language is not supported: use define-module and -L");
    },
  },
];
