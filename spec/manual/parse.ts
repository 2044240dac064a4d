/** Finds the examples of a Markdown page. docs/internals/testing.md describes the convention. */

const LANGUAGES = ["scheme", "sh", "js", "console", "prompt"] as const;

export interface Example {
  /** `page:line` of the opening fence. */
  place: string;
  language: (typeof LANGUAGES)[number];
  text: string;
  /** Bash commands to run first. */
  setup: string;
  /** Those that the page has shown so far. */
  files: Map<string, string>;
  output?: string;
}

export interface Page {
  examples: Example[];
  notRun: { place: string; reason: string }[];
}

interface Block {
  place: string;
  language: string;
  fileName: string | undefined;
  text: string;
  setup: string | undefined;
  reason: string | undefined;
  /** No prose stands between it and the block before. */
  adjacent: boolean;
}

export function parsePage(markdown: string, path: string): Page {
  const page: Page = { examples: [], notRun: [] };
  const files = new Map<string, string>();
  const unused = new Map<string, string>();
  let group: Example[] = [];
  for (const { place, language, fileName, text, setup, reason, adjacent } of fencedBlocks(markdown, path)) {
    const before = group;
    group = [];
    const runnable = LANGUAGES.find((known) => known === language);
    if (setup !== undefined && (!runnable || fileName !== undefined || reason !== undefined))
      throw new Error(`${place}: a set-up belongs before an example that is run`);

    if (reason !== undefined) {
      if (reason === "") throw new Error(`${place}: say why it is not run`);
      page.notRun.push({ place, reason });
    } else if (fileName !== undefined) {
      if (/^[/~]|(^|\/)\.\.\//.test(fileName)) throw new Error(`${place}: ${fileName} is outside the folder`);
      if (unused.has(fileName)) throw new Error(`${unused.get(fileName)}: no example uses ${fileName}`);
      files.set(fileName, text);
      unused.set(fileName, place);
    } else if (language === "output") {
      if (before.length === 0 || before.some((one) => ["console", "prompt"].includes(one.language)))
        throw new Error(`${place}: an output block belongs after a scheme, sh or js example`);
      if (text.trim() === "...") throw new Error(`${place}: this output would match anything`);
      for (const example of before) example.output = text;
    } else if (runnable) {
      const example = { place, language: runnable, text, setup: setup ?? "", files: new Map(files) };
      page.examples.push(example);
      group = adjacent ? [...before, example] : [example];
      for (const name of filesUsed(example)) unused.delete(name);
    } else {
      throw new Error(`${place}: give the block one of ${LANGUAGES.join(", ")}, a file name, or a "not run"`);
    }
  }
  for (const [name, place] of unused) throw new Error(`${place}: no example uses ${name}`);
  return page;
}

/** A file counts as used if the example, or a file that it uses, names it or a folder above it. */
export function filesUsed({ language, text, setup, files }: Example): Set<string> {
  const used = new Set<string>();
  const visit = (source: string) => {
    for (const [name, content] of files) {
      const words = name.split("/").map((part) => part.replace(/(?<=.)\.\w+$/, ""));
      if (used.has(name) || !words.some((word) => source.includes(word))) continue;
      used.add(name);
      visit(content);
    }
  };
  visit(`${setup}\n${text}\n${language === "prompt" ? ".config" : ""}`);
  return used;
}

function fencedBlocks(markdown: string, path: string): Block[] {
  const pieces =
    /^ *<!--\s*(?<directive>setup|not run):(?<argument>[^]*?)-->\s*?$|^(?<indent> *)(?<fence>`{3,}|~{3,})(?<info>[^`\n]*)\n(?:(?<body>[^]*?)^ *\k<fence> *$)?/gm;
  const blocks: Block[] = [];
  let directives = new Map<string, string>();
  let end = 0;
  let adjacent = true;
  const placeOf = (index: number) => `${path}:${markdown.slice(0, index).split("\n").length}`;
  const refuseStray = (upTo?: number) => {
    if (directives.size > 0 && (upTo === undefined || markdown.slice(end, upTo).trim() !== ""))
      throw new Error(`${placeOf(end)}: no block follows this comment`);
  };
  for (const match of markdown.matchAll(pieces)) {
    const { directive, argument, indent, info, body } = match.groups!;
    refuseStray(match.index);
    adjacent &&= markdown.slice(end, match.index).trim() === "";
    end = match.index + match[0].length;
    if (directive !== undefined) {
      directives.set(directive, argument.trim());
      continue;
    }
    const place = placeOf(match.index);
    if (body === undefined) throw new Error(`${place}: the block is never closed`);
    const [language, fileName] = info.trim().split(/ +/);
    const text = body.replace(new RegExp(`^${indent}`, "gm"), "");
    blocks.push({
      place,
      language,
      fileName,
      text,
      setup: directives.get("setup"),
      reason: directives.get("not run"),
      adjacent,
    });
    directives = new Map();
    adjacent = true;
  }
  refuseStray();
  return blocks;
}
