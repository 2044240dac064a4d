/** The requests that the server answers, and what it tells an editor that it can do. */
import type * as Protocol from "vscode-languageserver-protocol";
import { formatText } from "../format/formatting.ts";
import { completionsAt, resolveCompletion } from "./completion.ts";
import { type Document, documentAt, pathOf, workspaceFolders } from "./documents.ts";
import { display, hoverAt, signaturesAt } from "./help.ts";
import {
  allMentions,
  definitionAt,
  isDefinition,
  locationOf,
  mentionAt,
  mentionsIn,
  rangeOf,
} from "./navigation.ts";
import { renamableAt, rename } from "./renaming.ts";
import { flattened, outlineOf, symbolsMatching } from "./symbols.ts";
import { RequestError } from "./transport.ts";

const INCREMENTAL = 2;

const CAPABILITIES: Protocol.ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: INCREMENTAL, save: true },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: [" "] },
  completionProvider: { triggerCharacters: [":"], resolveProvider: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  renameProvider: { prepareProvider: true },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
};

let takesTrees = false;

function initialize(params: Protocol.InitializeParams): Protocol.InitializeResult {
  const { hover, signatureHelp, documentSymbol } = params.capabilities?.textDocument ?? {};
  display.markdown = hover?.contentFormat?.includes("markdown") ?? false;
  display.labelOffsets =
    signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport ?? false;
  takesTrees = documentSymbol?.hierarchicalDocumentSymbolSupport ?? false;
  for (const uri of params.workspaceFolders?.map((folder) => folder.uri) ?? [params.rootUri])
    if (uri?.startsWith("file:")) workspaceFolders.push(pathOf(uri));
  return { capabilities: CAPABILITIES, serverInfo: { name: "limpet" } };
}

function documentOf({ textDocument: { uri } }: { textDocument: Protocol.TextDocumentIdentifier }): Document {
  const document = documentAt(pathOf(uri));
  if (document === undefined) throw new RequestError(`${uri} is not open, and cannot be read`);
  return document;
}

function at<P extends Protocol.TextDocumentPositionParams>(
  answer: (document: Document, offset: number, params: P) => unknown,
) {
  return (params: P) => {
    const document = documentOf(params);
    return answer(document, document.offsetAt(params.position), params);
  };
}

/** Formatting keeps every line, so each edit is of one line's own text, and marks and the cursor stay where they are. */
function formattingEdits(
  params: Protocol.DocumentFormattingParams & { range?: Protocol.Range },
): Protocol.TextEdit[] {
  const document = documentOf(params);
  const { start, end } = params.range ?? document.range(0, Infinity);
  const wanted = formatText(document.text, document.path, document.path).split(/\r\n?|\n/);
  const lastLine = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
  return document.text.split(/\r\n?|\n/).flatMap((text, line) => {
    if (text === wanted[line] || line < start.line || line > lastLine) return [];
    return {
      range: { start: { line, character: 0 }, end: { line, character: text.length } },
      newText: wanted[line],
    };
  });
}

export const REQUESTS: Record<string, (params: never) => unknown> = {
  initialize,
  "textDocument/hover": at(hoverAt),
  "textDocument/signatureHelp": at(signaturesAt),
  "textDocument/completion": at(completionsAt),
  "completionItem/resolve": resolveCompletion,
  "textDocument/definition": at(definitionAt),
  "textDocument/references": at((document, offset, { context }: Protocol.ReferenceParams) => {
    const found = mentionAt(document, offset);
    const mentions = found ? allMentions(found) : [];
    return mentions
      .filter((one) => context?.includeDeclaration !== false || !isDefinition(one))
      .map(locationOf);
  }),
  "textDocument/documentHighlight": at((document, offset) => {
    const found = mentionAt(document, offset);
    return found && mentionsIn(document, found.binding).map((one) => ({ range: rangeOf(one) }));
  }),
  "textDocument/documentSymbol": (params: Protocol.DocumentSymbolParams) => {
    const outline = outlineOf(documentOf(params));
    return takesTrees ? outline : flattened(params.textDocument.uri, outline);
  },
  "workspace/symbol": ({ query }: Protocol.WorkspaceSymbolParams) => symbolsMatching(query),
  "textDocument/prepareRename": at((document, offset) => {
    const found = renamableAt(document, offset);
    // Only the part after an import's prefix is renamed.
    return found && document.range(Math.max(found.start, found.end - found.binding.name.length), found.end);
  }),
  "textDocument/rename": at((document, offset, { newName }: Protocol.RenameParams) =>
    rename(document, offset, newName),
  ),
  "textDocument/formatting": formattingEdits,
  "textDocument/rangeFormatting": formattingEdits,
};
