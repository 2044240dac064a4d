/** `limpet --lsp`. It takes one message at a time, and checks the changed documents whenever none is waiting. */
import type * as Protocol from "vscode-languageserver-protocol";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { causeOf } from "../check/failures.ts";
import { analysisOf, forgetAnalyses } from "./analysis.ts";
import { diagnosticsFor } from "./diagnostics.ts";
import { Document, openDocuments, pathOf } from "./documents.ts";
import { REQUESTS } from "./requests.ts";
import { ERRORS, hasInput, receive, RequestError, send } from "./transport.ts";
import { WARM_UP_ROUNDS, warmUp } from "./warm-up.ts";

interface Message {
  readonly id?: number | string | null;
  readonly method?: string;
  readonly params?: unknown;
}

let phase: "new" | "running" | "shut down" = "new";
/** The paths of the open documents whose diagnostics are out of date. */
const unchecked = new Set<string>();
/** For each open document, the files that its last check read. */
const dependencies = new Map<string, readonly string[]>();

/** Gives the exit status. */
export function serve(): number {
  for (let rounds = 0; ;) {
    for (const path of unchecked) {
      if (hasInput()) break;
      unchecked.delete(path);
      logFailure(() => publish(openDocuments.get(path)!));
    }
    for (; rounds < WARM_UP_ROUNDS && !hasInput(); rounds++) warmUp();
    const text = receive();
    const message = text === undefined ? undefined : parse(text);
    if (message === undefined || message.method === "exit") return phase === "shut down" ? 0 : 1;
    const { id, method, params } = message;
    if (method === undefined) continue;
    if (id !== undefined) send({ id, ...outcomeOf(() => answer(method, params)) });
    else if (phase === "running" && Object.hasOwn(NOTIFICATIONS, method))
      logFailure(() => NOTIFICATIONS[method](params as never));
  }
}

function parse(text: string): Message {
  try {
    return (JSON.parse(text) as Message | null) ?? {};
  } catch {
    send({ id: null, error: { code: ERRORS.parse, message: "the message is not JSON" } });
    return {};
  }
}

function answer(method: string, params: unknown): unknown {
  if (phase === "new" && method !== "initialize")
    throw new RequestError("the server has not been initialized", ERRORS.notInitialized);
  if (phase === "shut down") throw new RequestError("the server has been shut down", ERRORS.invalidRequest);
  phase = method === "shutdown" ? "shut down" : "running";
  if (method === "shutdown") return unchecked.clear();
  if (!Object.hasOwn(REQUESTS, method))
    throw new RequestError(`unknown method ${method}`, ERRORS.methodNotFound);
  return REQUESTS[method](params as never);
}

/** No failure of one message may end the server. */
function outcomeOf(action: () => unknown): { result?: unknown; error?: { code: number; message: string } } {
  return attempt(
    () => {
      try {
        return { result: action() ?? null };
      } catch (thrown) {
        if (!(thrown instanceof RequestError)) throw thrown;
        return { error: { code: thrown.code, message: thrown.message } };
      }
    },
    (exception) => ({ error: { code: ERRORS.requestFailed, message: causeOf(exception) } }),
  );
}

function logFailure(action: () => unknown): void {
  const { error } = outcomeOf(action);
  if (error !== undefined) send({ method: "window/logMessage", params: { type: 1, message: error.message } });
}

function publish(document: Document): void {
  const { uri, version, path } = document;
  const params = { uri, version, diagnostics: diagnosticsFor(document) };
  send({ method: "textDocument/publishDiagnostics", params });
  dependencies.set(path, analysisOf(document).files);
}

/** With no `path`, any file may have changed. */
function noteChange(path?: string): void {
  forgetAnalyses();
  if (path !== undefined && openDocuments.has(path)) unchecked.add(path);
  for (const other of openDocuments.keys())
    if (path === undefined || dependencies.get(other)?.includes(path)) unchecked.add(other);
}

function keep(document: Document): void {
  openDocuments.set(document.path, document);
  noteChange(document.path);
}

const NOTIFICATIONS: Record<string, (params: never) => void> = {
  "textDocument/didOpen": ({ textDocument: { uri, text, version } }: Protocol.DidOpenTextDocumentParams) =>
    keep(new Document(uri, text, version)),
  "textDocument/didChange": ({ textDocument, contentChanges }: Protocol.DidChangeTextDocumentParams) => {
    const document = openDocuments.get(pathOf(textDocument.uri));
    if (document !== undefined) keep(document.changed(contentChanges, textDocument.version));
  },
  "textDocument/didClose": ({ textDocument: { uri } }: Protocol.DidCloseTextDocumentParams) => {
    const path = pathOf(uri);
    for (const table of [openDocuments, unchecked, dependencies]) table.delete(path);
    send({ method: "textDocument/publishDiagnostics", params: { uri, diagnostics: [] } });
    noteChange(path);
  },
  "textDocument/didSave": () => noteChange(),
  "workspace/didChangeWatchedFiles": () => noteChange(),
};
