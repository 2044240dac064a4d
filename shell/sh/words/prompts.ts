/** Expanding a prompt string, for `PS4` and `${x@P}`. */
import { breakDownTime, strftime } from "../../../posix/calendar.ts";
import { lookUp } from "../../../posix/databases.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { getId, uname } from "../../../posix/identity.ts";
import { ttyname } from "../../../posix/terminals.ts";
import { byte, joinBytes } from "../grammar/escapes.ts";
import type { Shell } from "../shell.ts";
import { getVariable } from "../state/access.ts";
import { publishEnvironment } from "../state/environment.ts";
import { abbreviated } from "./tilde.ts";

const lastComponent = (path: string) => /([^/]+)\/*$/.exec(path)?.[1] ?? path;
const folder = (shell: Shell) => abbreviated(shell, getVariable(shell, "PWD") ?? shell.directory);
const version = (shell: Shell, length: number) =>
  (getVariable(shell, "BASH_VERSION") ?? "").split(/[.(]/, length).join(".");

const ESCAPES: Readonly<Record<string, (shell: Shell) => string>> = {
  a: () => "\x07",
  e: () => "\x1b",
  n: () => "\n",
  r: () => "\r",
  "[": () => "",
  "]": () => "",
  "!": () => "1",
  "#": () => "1",
  $: () => (getId("euid") === 0 ? "#" : "$"),
  d: (shell) => formatTime(shell, "%a %b %d"),
  t: (shell) => formatTime(shell, "%H:%M:%S"),
  T: (shell) => formatTime(shell, "%I:%M:%S"),
  "@": (shell) => formatTime(shell, "%I:%M %p"),
  A: (shell) => formatTime(shell, "%H:%M"),
  h: () => uname()[1].split(".")[0],
  H: () => uname()[1],
  j: (shell) => `${shell.jobs.all().length}`,
  l: () => lastComponent(unlessFailing(() => ttyname(0)) ?? "tty"),
  s: (shell) => lastComponent(shell.name),
  u: () => lookUp("user", getId("uid"))?.[0] ?? "",
  v: (shell) => version(shell, 2),
  V: (shell) => version(shell, 3),
  w: folder,
  W: (shell) => lastComponent(folder(shell)),
};

export function expandPrompt(shell: Shell, prompt: string): string {
  const expands = shell.options.promptvars;
  // The name of a folder must not be expanded in its turn.
  const literal = (text: string) => (expands ? text.replace(/[$`\\]/g, "\\$&") : text);
  const decoded = prompt.replace(
    /\\(?:D\{([^}]*)\}?|([0-7]{3})|([^]))/g,
    (all, format?: string, octal?: string, letter?: string) => {
      if (format !== undefined) return literal(formatTime(shell, format || "%X"));
      if (octal !== undefined) return byte(parseInt(octal, 8) & 0xff).replace("\0", "");
      return letter === "\\"
        ? letter
        : Object.hasOwn(ESCAPES, letter!)
          ? literal(ESCAPES[letter!](shell))
          : all;
    },
  );
  return joinBytes(expands && /[$`\\]/.test(decoded) ? shell.evaluator.document(decoded) : decoded);
}

/** In the zone of the exported TZ. */
export function formatTime(
  shell: Shell,
  format: string,
  seconds: number | bigint = Math.floor(Date.now() / 1000),
): string {
  publishEnvironment(shell);
  return strftime(format, breakDownTime(seconds, "local"));
}
