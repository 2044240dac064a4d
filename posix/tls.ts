// TLS by Node's OpenSSL. A session turns bytes into bytes, and its owner carries them to and from the peer.
import { nativeCalls } from "./addon.ts";

/** A native call gives a string when it fails. */
type Outcome<T> = T | string;

const c = nativeCalls<{
  tlsBorrow(): string | undefined;
  tlsContext(verify: boolean): Outcome<bigint>;
  tlsFreeContext(context: bigint): void;
  tlsTrust(context: bigint, file: string | undefined, folders: string | undefined): Outcome<undefined>;
  tlsUseCertificate(context: bigint, file: string): Outcome<undefined>;
  tlsUseKey(context: bigint, file: string, password: string): Outcome<undefined>;
  tlsOpen(context: bigint, host: string | undefined, isAddress: boolean): Outcome<bigint>;
  tlsHandshake(session: bigint): Outcome<number>;
  tlsRead(session: bigint, bytes: Uint8Array, start: number, end: number): Outcome<number>;
  tlsWrite(session: bigint, bytes: Uint8Array, start: number, end: number): Outcome<number>;
  tlsShutdown(session: bigint): void;
  tlsReceive(session: bigint, bytes: Uint8Array, start: number, end: number): number;
  tlsTakeOutput(session: bigint): Buffer | undefined;
  tlsVerdict(session: bigint): [code: number, reason: string];
  tlsClose(session: bigint): void;
}>();

/** What a session gives when it must receive more before it can go on. */
export const NEEDS_INPUT = -1;

const HOST_MISMATCHES = [62, 64];

export class TlsError {
  constructor(
    readonly message: string,
    /** What is wrong with the peer's certificate, if that is the cause. */
    readonly certificate?: "host-mismatch" | "invalid-certificate",
  ) {}
}

export interface TlsSettings {
  /** Without this, the peer's certificate is not checked. `folders` have colons between them. */
  readonly trust?: { readonly files: readonly string[]; readonly folders?: string };
  readonly identity?: { readonly certificate: string; readonly key: string; readonly password: string };
}

function succeeded<T>(outcome: Outcome<T>, doing: string): T {
  if (typeof outcome === "string") throw new TlsError(`${doing}: ${outcome}`);
  return outcome;
}

let borrowed = false;

export class TlsContext {
  readonly handle: bigint;

  constructor({ trust, identity }: TlsSettings) {
    const missing = borrowed ? undefined : c.tlsBorrow();
    if (missing !== undefined)
      throw new TlsError(`TLS needs a Node with OpenSSL, and this one lacks ${missing}`);
    borrowed = true;
    this.handle = succeeded(c.tlsContext(trust !== undefined), "cannot start TLS");
    try {
      for (const file of trust?.files ?? [])
        succeeded(
          c.tlsTrust(this.handle, file, undefined),
          `cannot read the trusted certificates in ${file}`,
        );
      if (trust?.folders !== undefined)
        succeeded(
          c.tlsTrust(this.handle, undefined, trust.folders),
          `cannot trust the certificates in ${trust.folders}`,
        );
      if (identity !== undefined) {
        const { certificate, key, password } = identity;
        succeeded(
          c.tlsUseCertificate(this.handle, certificate),
          `cannot use the certificate in ${certificate}`,
        );
        succeeded(c.tlsUseKey(this.handle, key, password), `cannot use the private key in ${key}`);
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Its sessions may go on. */
  close(): void {
    c.tlsFreeContext(this.handle);
  }
}

export class TlsSession {
  private readonly handle: bigint;

  /** With a `server`, this is a client's session, and the certificate must be for that host. */
  constructor(context: TlsContext, server?: { host: string; isAddress: boolean }) {
    const opened = c.tlsOpen(context.handle, server?.host, server?.isAddress ?? false);
    this.handle = succeeded(opened, "cannot start TLS");
  }

  /** Gives whether the handshake is over. */
  handshake(): boolean {
    const outcome = c.tlsHandshake(this.handle);
    if (outcome === "certificate verify failed") {
      const [code, reason] = c.tlsVerdict(this.handle);
      const kind = HOST_MISMATCHES.includes(code) ? "host-mismatch" : "invalid-certificate";
      throw new TlsError(`the server's certificate is not trusted: ${reason}`, kind);
    }
    if (outcome === 0) throw new TlsError("the TLS handshake failed: the peer ended it");
    return succeeded(outcome, "the TLS handshake failed") > 0;
  }

  /** Gives the count, 0 if the peer has ended the session, or NEEDS_INPUT. */
  read(bytes: Uint8Array, start: number, end: number): number {
    return succeeded(c.tlsRead(this.handle, bytes, start, end), "TLS failed");
  }

  /** Gives the count, or NEEDS_INPUT. */
  write(bytes: Uint8Array, start: number, end: number): number {
    return succeeded(
      c.tlsWrite(this.handle, bytes, start, end) || "the peer ended the session",
      "TLS failed",
    );
  }

  /** Takes bytes that came from the peer. */
  receive(bytes: Uint8Array, count: number): void {
    c.tlsReceive(this.handle, bytes, 0, count);
  }

  /** The bytes that are to go to the peer, if there are any. */
  takeOutput(): Buffer | undefined {
    return c.tlsTakeOutput(this.handle);
  }

  /** Adds the notice that ends the session to the output. */
  shutdown(): void {
    c.tlsShutdown(this.handle);
  }

  /** It must not be used again. */
  close(): void {
    c.tlsClose(this.handle);
  }
}
