/** `~`, `~user`, `~+`, `~-` and `~2`. */
import { lookUp } from "../../../posix/databases.ts";
import { getId } from "../../../posix/identity.ts";
import type { Part } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import { getVariable } from "../state/access.ts";

export interface Tilde {
  readonly kind: "tilde";
  readonly user: string;
}

/** Where a tilde counts: at the start, or also after each colon as in an assignment, or after the `=` of `name=~`. */
export type TildePlaces = "start" | "colons" | "argument";

export function findTildes(parts: readonly Part[], places: TildePlaces): readonly (Part | Tilde)[] {
  if (!parts.some((part) => part.kind === "text" && !part.quoted && part.text.includes("~"))) return parts;
  const [first] = parts;
  const assigns =
    places === "argument" && first.kind === "text" && !first.quoted && /^\w+\+?=/.test(first.text);
  const colons = assigns || places === "colons";
  return parts.flatMap((part, index) => {
    if (part.kind !== "text" || part.quoted) return part;
    const starts = [index === 0 && (assigns ? "^\\w+\\+?=" : "^"), colons && ":"].filter(Boolean);
    if (starts.length === 0) return part;
    const prefix = new RegExp(
      `(?<=${starts.join("|")})~([^/:]*)(?=[/:]${index === parts.length - 1 ? "|$" : ""})`,
    );
    return part.text
      .split(prefix)
      .flatMap((text, i): (Part | Tilde)[] =>
        i % 2 === 1 ? [{ kind: "tilde", user: text }] : text === "" ? [] : [{ ...part, text }],
      );
  });
}

/** Undefined if there is no such user or folder. */
export function homeOf(shell: Shell, user: string): string | undefined {
  if (user === "") return getVariable(shell, "HOME") ?? lookUp("user", getId("uid"))?.[5];
  if (user === "+" || user === "-") return getVariable(shell, user === "+" ? "PWD" : "OLDPWD");
  if (!/^[-+]?\d+$/.test(user)) return lookUp("user", user)?.[5];
  return [shell.directory, ...shell.directoryStack].at(user[0] === "-" ? Number(user) - 1 : Number(user));
}

/** A path with `~` in place of the home folder. */
export function abbreviated(shell: Shell, path: string): string {
  const home = getVariable(shell, "HOME");
  return home && home !== "/" && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}
