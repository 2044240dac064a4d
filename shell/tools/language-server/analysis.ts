/** Checking a document, and finding what its names mean, as `--check` does: in a fork, and running none of it. */
import { SourceFile } from "../../loader/source-file.ts";
import { findModule } from "../../runtime/modules/registry.ts";
import { listOf, text as asText } from "../../runtime/primitives/types.ts";
import { stringList } from "../../runtime/values/lists.ts";
import { type Position, sourceTexts } from "../../runtime/values/place.ts";
import { intern } from "../../runtime/values/values.ts";
import { checkFile } from "../check/command.ts";
import type { Finding } from "../check/findings.ts";
import { inFork } from "../in-fork.ts";
import { type Document, moduleFolders, openDocuments, realPath } from "./documents.ts";
import { NameRecorder, type Names } from "./names.ts";

/** A macro that is being written may never return. */
const TIME_LIMIT_SECONDS = 5;

export interface Analysis extends Names {
  readonly findings: Finding[];
  /** The real paths of the files that were read. */
  readonly files: string[];
}

interface Options {
  /** Where a name starts, to have the names that are visible there. */
  readonly probe?: Position;
  /** Texts to use in place of those of the editor and the disk. */
  readonly others?: readonly Document[];
}

let analyses = new WeakMap<Document, Analysis>();
let readables = new WeakMap<Document, Analysis>();

/** Call it when any text changes, since one file's meaning depends on others. */
export function forgetAnalyses(): void {
  analyses = new WeakMap();
  readables = new WeakMap();
}

/** Of the text as it is, for diagnostics. */
export function analysisOf(document: Document): Analysis {
  if (!analyses.has(document)) analyses.set(document, analyze(document));
  return analyses.get(document)!;
}

/** Of the text once it has been made readable, for everything else. */
export function namesOf(document: Document): Analysis {
  if (!readables.has(document)) {
    const { readable } = document;
    readables.set(document, readable === document ? analysisOf(document) : analyze(readable));
  }
  return readables.get(document)!;
}

export function analyze(document: Document, options: Options = {}): Analysis {
  const analysis = inFork(() => analyzeHere(document, options), TIME_LIMIT_SECONDS * 1000);
  if (analysis !== undefined) return analysis;
  const message = `this file is not checked: expanding it failed, or took more than ${TIME_LIMIT_SECONDS} seconds`;
  const findings: Finding[] = [{ kind: "syntax", severity: "warning", position: undefined, message }];
  return { ...NO_NAMES, findings, files: [] };
}

const NO_NAMES: Names = { occurrences: [], bindings: {}, modules: {}, visible: [] };

function analyzeHere(document: Document, { probe, others = [] }: Options): Analysis {
  const texts = new Map(
    [...openDocuments.values(), ...others, document].map(({ path, text }) => [path, text]),
  );
  SourceFile.substitute = (path) => texts.get(realPath(path))?.replace(/^\ufeff|\r(?=\n)/g, "");
  const loadPath = findModule("guile")!.link(intern("%load-path"));
  loadPath.assign(stringList([...listOf(asText)(loadPath.get(), 1), ...moduleFolders(document)]));
  const recorder = new NameRecorder(document.path, probe);
  let names = NO_NAMES;
  const findings = checkFile(document.path, (expansion) => (names = recorder.finish(expansion)));
  return { ...names, findings, files: [...sourceTexts.keys()].map(realPath) };
}
