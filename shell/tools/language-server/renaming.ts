/** Renaming a binding wherever it is mentioned, or refusing to. */
import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import { isList, itemAt, tokenTree } from "../token-tree.ts";
import { type Analysis, analysisOf, analyze } from "./analysis.ts";
import type { Document } from "./documents.ts";
import { allMentions, isDefinition, type Mention, mentionAt } from "./navigation.ts";
import { RequestError } from "./transport.ts";

/** The name at `offset`, if there is one. Throws if it cannot be renamed. */
export function renamableAt(document: Document, offset: number): Mention | undefined {
  const found = mentionAt(document, offset);
  if (found === undefined) return undefined;
  const { binding, name } = found;
  if (binding.kind === "library") throw new RequestError(`${name} belongs to the library`);
  if (binding.kind === "local" && isKeywordParameter(document, document.lines.offsetOf(binding.definition!)))
    throw new RequestError(`to rename ${name} would change the keyword #:${name}, which callers use`);
  return found;
}

function isKeywordParameter(document: Document, offset: number): boolean {
  const name = itemAt(document.tree, offset);
  return [name, name?.parent?.items.length === 2 ? name.parent : undefined].some((item) => {
    const before = item?.parent?.items.slice(0, item.parent.items.indexOf(item));
    return (
      before?.findLast(({ token }) => token.kind === "keyword")?.text === "#:key" && !isList(item?.items[0])
    );
  });
}

export function rename(document: Document, offset: number, newName: string): WorkspaceEdit | null {
  const found = renamableAt(document, offset);
  if (found === undefined) return null;
  const [item] = tokenTree(newName);
  if (item?.token.kind !== "symbol" || item.text !== newName)
    throw new RequestError(`${newName} is not a name`);
  const old = found.binding.name;
  const mentions = allMentions(found);
  if (!mentions.some(isDefinition)) throw new RequestError(`a macro makes up the name ${old}`);
  if (!found.name.endsWith(old))
    throw new RequestError(`${found.name} is another name for ${old}; rename that`);
  const edits = new Map<Document, number[]>();
  for (const { document: one, name, end } of mentions) {
    // An import's prefix stays, and so does a name that an import or an export gave it.
    if (name === old || (name.endsWith(old) && one.text.includes("prefix")))
      edits.set(one, [...(edits.get(one) ?? []), end - old.length]);
  }
  const renamed = [...edits].map(([one, starts]) =>
    one.withText(
      starts.reduceRight(
        (text, start) => text.slice(0, start) + newName + text.slice(start + old.length),
        one.text,
      ),
    ),
  );
  for (const [i, before] of [...edits.keys()].entries()) {
    if (before.readable !== before) throw new RequestError(`${before.path} is unfinished; complete it first`);
    if (!meansTheSame(analysisOf(before), analyze(renamed[i], { others: renamed })))
      throw new RequestError(`to rename ${old} to ${newName} would change the meaning of ${before.path}`);
  }
  const changes = [...edits].map(([one, starts]) => [
    one.uri,
    starts.map((start) => ({ range: one.range(start, start + old.length), newText: newName })),
  ]);
  return { changes: Object.fromEntries(changes) as WorkspaceEdit["changes"] };
}

/** Whether the same names refer to the same things, so that none has been captured, and there is no new error. */
function meansTheSame(before: Analysis, after: Analysis): boolean {
  const pattern = ({ occurrences }: Analysis) => {
    const numbers = new Map<string, number>();
    return occurrences.map(({ id }) => numbers.get(id) ?? numbers.set(id, numbers.size).get(id)).join();
  };
  const errors = ({ findings }: Analysis) => findings.filter(({ severity }) => severity === "error").length;
  return pattern(before) === pattern(after) && errors(after) <= errors(before);
}
