/** The texts that the editor has open, and the other source files of its workspace. */
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Range } from "vscode-languageserver-protocol";
import type * as Library from "vscode-languageserver-textdocument";
import { unlessFailing } from "../../../posix/errno.ts";
import {
  fileType,
  lstat,
  readDirectory,
  S_IFDIR,
  S_IFREG,
  tryRealpath,
  tryStat,
} from "../../../posix/files.ts";
import { decodeText } from "../../../posix/text.ts";
import { readWholeFile } from "../../system/files/opening.ts";
import { type Language, languageOf, piecesOf } from "../mixed-files.ts";
import { Lines } from "../text-positions.ts";
import { type Item, tokenTree } from "../token-tree.ts";
import { repaired } from "./repair.ts";

const { TextDocument } = require("vscode-languageserver-textdocument") as typeof Library;

/** One version of a file's text. */
export class Document {
  readonly lines: Lines;
  readonly language: Language;
  private readonly content: Library.TextDocument;
  private parsed: Item[] | undefined = undefined;

  constructor(
    readonly uri: string,
    readonly text: string,
    readonly version = 0,
    readonly path = pathOf(uri),
  ) {
    this.content = TextDocument.create(uri, "scheme", version, text);
    this.lines = new Lines(text);
    this.language = languageOf(path, text);
  }

  /** The Scheme in it. Lists that are left open hold all that follows them. */
  get tree(): Item[] {
    const blanks = (text: string) => text.replace(/[^\n]/g, " ");
    return (this.parsed ??= tokenTree(
      piecesOf(this.text, this.language)
        .map(({ kind, start, end }) => (kind === "scheme" ? String : blanks)(this.text.slice(start, end)))
        .join("")
        .replace(/^\ufeff/, " "),
    ));
  }

  /** The same document, with what is unfinished made readable. */
  get readable(): Document {
    const text = this.language === "scheme" ? repaired(this.text) : this.text;
    return text === this.text ? this : this.withText(text);
  }

  withText(text: string): Document {
    return new Document(this.uri, text, this.version, this.path);
  }

  changed(changes: Library.TextDocumentContentChangeEvent[], version: number): Document {
    const copy = TextDocument.create(this.uri, "scheme", version, this.text);
    return new Document(this.uri, TextDocument.update(copy, changes, version).getText(), version, this.path);
  }

  /** The protocol counts columns in UTF-16 units. */
  offsetAt(position: Library.Position): number {
    return this.content.offsetAt(position);
  }

  range(start: number, end: number): Range {
    return { start: this.content.positionAt(start), end: this.content.positionAt(end) };
  }
}

/** By real path. */
export const openDocuments = new Map<string, Document>();
export const workspaceFolders: string[] = [];

/** The real path. A text that is in no file gets a name in the current folder. */
export function pathOf(uri: string): string {
  return realPath(uri.startsWith("file:") ? fileURLToPath(uri) : `${encodeURIComponent(uri)}.scm`);
}

/** A file that has not been saved yet has the path that it will have. */
export function realPath(path: string): string {
  return tryRealpath(path) ?? resolve(tryRealpath(dirname(path)) ?? dirname(path), basename(path));
}

/** As the editor has it, or else as it is on disk. */
export function documentAt(path: string): Document | undefined {
  if (openDocuments.has(path) || fileType(tryStat(path)) !== S_IFREG) return openDocuments.get(path);
  return unlessFailing(
    () => new Document(pathToFileURL(path).href, decodeText(readWholeFile(path)), 0, path),
  );
}

/** The workspace may be a whole home folder, and a search of it must still end soon. */
const MOST_VISITED = 20_000;

/** The Scheme files under `folders`, nearest first. Hidden folders and links to folders are left out. */
export function sourceFiles(folders: readonly string[]): string[] {
  const pending = new Set(folders);
  const files: string[] = [];
  let visited = 0;
  for (const folder of pending) {
    for (const name of unlessFailing(() => readDirectory(folder)) ?? []) {
      if (++visited > MOST_VISITED) return files;
      if (name.startsWith(".") || name === "node_modules") continue;
      const path = `${folder}/${name}`;
      if (/\.(scm|ss|sl[sd]|sps|scsh)$/.test(name)) files.push(path);
      else if (fileType(unlessFailing(() => lstat(path))) === S_IFDIR) pending.add(path);
    }
  }
  return files;
}

/** Where the modules that `document` imports may be, besides the load path: the editor cannot know a script's `-L`. */
export function moduleFolders({ path, text }: Document): string[] {
  const name = /^\((?:define-module|define-library|library)\s+\(([^()]+)\)/m.exec(text)?.[1];
  const ending = `/${name?.trim().split(/\s+/).join("/")}`;
  const stem = path.replace(/\.\w+$/, "");
  return [
    ...new Set([stem.endsWith(ending) ? stem.slice(0, -ending.length) : dirname(path), ...workspaceFolders]),
  ];
}

/** The open documents, and the files near `document` or in the workspace. */
export function allDocuments(document?: Document): Document[] {
  const folders = workspaceFolders.length === 0 && document ? moduleFolders(document) : workspaceFolders;
  const paths = new Set([...openDocuments.keys(), ...sourceFiles(folders).map(realPath)]);
  return [...paths].flatMap((path) => documentAt(path) ?? []);
}
