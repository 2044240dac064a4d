/** Reads the format of spec/cases, which docs/internals/testing.md describes. */
import { RECORDER_FOLDER, recordingValues, type ShownValue } from "./shown-values.ts";

export interface Case {
  title: string;
  /** `file:line` of the title. */
  place: string;
  holdsOnGuile: boolean;
  holdsOnBash: boolean;
  files: Map<string, string>;
  run: string;
  out: string;
  status: number;
  /** Each must occur somewhere in the standard error. If there are none, that must be empty. */
  err: string[];
  /** What t.scm shows after `; =>`, if anything. */
  shown?: ShownValue[];
}

interface Block {
  title: string;
  place: string;
  sections: Map<string, string[]>;
}

export function parseCases(text: string, fileName: string): Case[] {
  const blocks = splitBlocks(text, fileName);
  if (blocks.length === 0) throw new Error(`${fileName}: no cases`);
  return blocks.map(toCase);
}

/** What comes before the first title is a comment. */
function splitBlocks(text: string, fileName: string): Block[] {
  const blocks: Block[] = [];
  let section: string[] | undefined;
  for (const [index, line] of text.split("\n").entries()) {
    const place = `${fileName}:${index + 1}`;
    const block = blocks.at(-1);
    const name = line.slice(4).trim();
    if (line.startsWith("=== ")) {
      if (name === "") throw new Error(`${place}: a case needs a title`);
      if (blocks.some(({ title }) => title === name))
        throw new Error(`${place}: a second case titled "${name}"`);
      blocks.push({ title: name, place, sections: new Map() });
      section = undefined;
    } else if (line.startsWith("--- ") && name !== "") {
      if (!block) throw new Error(`${place}: a section before the first title`);
      if (block.sections.has(name)) throw new Error(`${place}: a second section named "${name}"`);
      block.sections.set(name, (section = []));
    } else if (section) {
      section.push(line);
    } else if (block && line.trim() !== "") {
      throw new Error(`${place}: text outside any section`);
    }
  }
  return blocks;
}

function toCase({ title, place, sections }: Block): Case {
  const files = new Map([...sections].map(([name, lines]) => [name, sectionText(lines)]));
  const take = (name: string) => {
    const text = files.get(name);
    files.delete(name);
    return text;
  };
  const [run, out, status = "0", err = ""] = ["run", "out", "status", "err"].map(take);
  const shown = instrument(files);
  if (out === undefined && !shown) throw new Error(`${place}: no "--- out" section`);
  if (run === undefined && !files.has("t.scm") && !files.has("t.sh"))
    throw new Error(`${place}: neither "--- run" nor "--- t.scm" nor "--- t.sh"`);
  if (!/^\d+$/.test(status.trim())) throw new Error(`${place}: the status is not a number: ${status.trim()}`);
  for (const name of files.keys()) {
    if (name.startsWith("/") || name.split("/").includes("..")) {
      throw new Error(`${place}: the file ${name} lies outside the case's folder`);
    }
  }
  return {
    title,
    place,
    holdsOnGuile: title.includes("[guile]"),
    holdsOnBash: title.includes("[bash]"),
    files,
    run: run ?? (files.has("t.scm") ? "limpet t.scm\n" : "limpet --sh t.sh\n"),
    out: out ?? "",
    status: Number(status),
    err: err.split("\n").filter(Boolean),
    shown,
  };
}

/** Makes t.scm record the values that it shows, and returns those. */
function instrument(files: Map<string, string>): ShownValue[] | undefined {
  const { script, shown } = recordingValues(files.get("t.scm") ?? "", "%values-file");
  if (shown.length === 0) return undefined;
  const folder = JSON.stringify(RECORDER_FOLDER);
  files.set("t.scm", `(add-to-load-path ${folder}) (define %values-file (getenv "VALUES_FILE")) ${script}`);
  return shown;
}

/** Blank lines at the end only set the cases apart. */
function sectionText(lines: string[]): string {
  const text = lines.join("\n").replace(/\n+$/, "");
  return text === "" ? "" : `${text}\n`;
}
