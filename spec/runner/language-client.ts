/** A small client for `limpet --lsp`, for its tests and its benchmark. */
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";

export class LanguageClient {
  private readonly server;
  private readonly events = new EventEmitter();
  private pending = Buffer.alloc(0);
  private count = 0;

  constructor(limpet: string, folder: string) {
    this.server = spawn(limpet, ["--lsp"], { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
    this.server.stdout.on("data", (bytes) => this.receive(bytes));
  }

  write(text: string) {
    this.server.stdin.write(`Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`);
  }

  notify(method: string, params?: unknown) {
    this.write(JSON.stringify({ jsonrpc: "2.0", method, params }));
  }

  /** Rejects with the server's error. */
  async ask(method: string, params?: unknown) {
    const id = ++this.count;
    this.write(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    const [{ result, error }] = await once(this.events, `${id}`);
    if (error) throw new Error(`${error.code}: ${error.message}`);
    return result;
  }

  /** The next that are published for that version of the document. */
  async diagnostics(uri: string, version?: number) {
    const [{ params }] = await once(this.events, `${uri} ${version}`);
    return params.diagnostics;
  }

  /** Gives the exit status. */
  async exit() {
    this.notify("exit");
    return (await once(this.server, "exit"))[0];
  }

  kill() {
    this.server.kill();
  }

  private receive(bytes: Buffer) {
    this.pending = Buffer.concat([this.pending, bytes]);
    for (
      let header;
      (header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.pending.toString("latin1", 0, 40)));
    ) {
      const end = header[0].length + Number(header[1]);
      if (this.pending.length < end) return;
      const message = JSON.parse(this.pending.toString("utf8", header[0].length, end));
      this.pending = this.pending.subarray(end);
      this.events.emit(
        message.method ? `${message.params.uri} ${message.params.version}` : `${message.id}`,
        message,
      );
    }
  }
}
