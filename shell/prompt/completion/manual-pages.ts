/** A program's options, read from the source of its manual page. The program itself is never run. */
import { getenv } from "../../../posix/environment.ts";
import { fileType, S_IFREG, tryStat } from "../../../posix/files.ts";
import { readWholeFile } from "../../system/files/opening.ts";
import { pathFolders } from "../../system/processes/search-path.ts";
import type { Candidate } from "../editor/language.ts";
import { outputOfProgram } from "./background.ts";

const USUAL_FOLDERS = ["/usr/local/share/man", "/usr/share/man"];
const STARTS_ITEM = /^\.(?:TP|TQ|IP|HP|PP|P|LP|sp|It|SH|SS|Sh|Ss)\b/;
const OPTION = /(?<=^|[\s,|[])(--?[\w?#@][\w.+-]*)(=)?/g;

export function optionsInManual(name: string): Candidate[] {
  const found = new Map<string, Candidate>();
  let waiting: Candidate[] = [];
  for (const [tag = "", ...body] of paragraphs(pageSource(name).replace(/^\.Nm\b/gm, () => name))) {
    if (!tag.startsWith("-")) continue;
    // A paragraph of prose may start with an option too.
    const head = tag.split(/\s(?:[a-z]+\s){2}/)[0];
    for (const [, option, equals] of head.matchAll(OPTION))
      waiting.push({
        name: option.replace(/\.+$/, "") + (option[1] === "-" && equals ? "=" : ""),
        open: option[1] === "-" && equals === "=",
      });
    const description = body
      .join(" ")
      .replace(/\s+/g, " ")
      .split(/(?<!\be\.g|\bi\.e)\.(?: |$)/)[0];
    if (description === "") continue;
    for (const option of waiting)
      if (!found.has(option.name)) found.set(option.name, { ...option, description });
    waiting = [];
  }
  return [...waiting, ...found.values()];
}

function pageSource(name: string, followsLink = true): string {
  const beside = pathFolders(getenv("PATH")).flatMap((bin) =>
    /^\/.*bin\/?$/.test(bin) ? `${bin}/../share/man` : [],
  );
  const folders = [...(getenv("MANPATH") ?? "").split(":").filter(Boolean), ...beside, ...USUAL_FOLDERS];
  const path = folders
    .flatMap((folder) =>
      [1, 8, 6].flatMap((section) =>
        ["", ".gz"].map((end) => `${folder}/man${section}/${name}.${section}${end}`),
      ),
    )
    .find((file) => fileType(tryStat(file)) === S_IFREG);
  if (path === undefined) return "";
  const text = path.endsWith(".gz")
    ? outputOfProgram("gzip", "-dc", "--", path)
    : readWholeFile(path).toString();
  const link = /^\.so +(?:man\d\/)?(\S+)\.\d/m.exec(text.slice(0, 200))?.[1];
  return link !== undefined && followsLink ? pageSource(link, false) : text;
}

/** Each paragraph or item of a page in the man or mdoc macros, as its lines of plain text. */
function paragraphs(source: string): string[][] {
  const all: string[][] = [[]];
  for (const line of source.replace(/\\c\n| Xo\n[^]*?^\.Xc$/gm, "").split("\n")) {
    if (STARTS_ITEM.test(line)) all.push([]);
    const text = withoutEscapes(
      line.startsWith(".") || line.startsWith("'") ? textOfRequest(line) : line,
    ).trim();
    if (text !== "") all.at(-1)!.push(text);
  }
  // Some pages give an option's description a paragraph of its own.
  return all.map((lines, i) =>
    lines.length === 1 && all[i + 1]?.[0]?.[0] !== "-" ? lines.concat(all[i + 1] ?? []) : lines,
  );
}

function textOfRequest(line: string): string {
  const [, request = "", rest = ""] = /^.(\w+)\s*(.*)/.exec(line) ?? [];
  const parts = Array.from(rest.matchAll(/"([^"]*)"?|((?:\\ |\S)+)/g), ([, quoted, bare]) => quoted ?? bare);
  if (request === "IP") return parts[0] ?? "";
  if (/^(?:B|I|SM)$/.test(request)) return parts.join(" ");
  if (/^[BIR]{2}$/.test(request)) return parts.join("");
  if (!/^(?:It|Fl|Ar|Cm|Pa|Ic|Em|Ev|Dv|Li|Ql|Dq|Sq|Xr|Sy)$/.test(request)) return "";
  if (request === "Xr") return `${parts[0]}(${parts[1]})${parts.slice(2).join("")}`;
  return `${request} ${parts.join(" ")}`
    .replace(/\bFl /g, "-")
    .replace(/\b(?:It|Ar|Cm|Pa|Ic|Em|Ev|Dv|Li|Ql|Dq|Sq|Xr|Sy|Op|Oo|Oc|Ns|Xo)\b ?/g, "");
}

function withoutEscapes(text: string): string {
  return text.replace(
    /\\(?:".*|[f*](?:\(..|\[[^\]]*\]|.)|s[-+]?\d|X'[^']*'|\((..)|\[([^\]]*)\]|(.))/g,
    (_, short?: string, long?: string, one?: string) => {
      if (one !== undefined)
        return "-.".includes(one) ? one : " ~".includes(one) ? " " : one === "e" ? "\\" : "";
      const name = short ?? long ?? "";
      return /^(?:hy|mi|en|em)$/.test(name)
        ? "-"
        : /^[aoc]q$/.test(name)
          ? "'"
          : /^[dlr]q$/.test(name)
            ? '"'
            : "";
    },
  );
}
