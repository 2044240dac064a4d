/** Which certificates are trusted, and the TLS contexts that hold them. */
import { readFile } from "../../../posix/descriptors.ts";
import { getenv } from "../../../posix/environment.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { tryStat } from "../../../posix/files.ts";
import { TlsContext, TlsError, type TlsSettings } from "../../../posix/tls.ts";
import { entriesOf, isDirectory } from "../trees/paths.ts";

const SYSTEM_FOLDER = "/etc/ssl/certs";
const SYSTEM_FILES = [
  "/etc/ssl/certs/ca-certificates.crt", // Debian, Arch, Gentoo, NixOS, Guix
  "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem", // Fedora, RHEL
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem", // openSUSE
  "/etc/ssl/cert.pem",
];
const MOST_CONTEXTS = 16;

type Trust = NonNullable<TlsSettings["trust"]>;

/** Whether OpenSSL can look a certificate up in `folder` by the hash of its name. */
function isHashedFolder(folder: string): boolean {
  return isDirectory(tryStat(folder)) && entriesOf(folder).some((name) => /^[\da-f]{8}\.\d+$/.test(name));
}

let system: Trust | undefined;

/** The folder is preferred, since only the certificates that a server needs are read from it. */
function systemTrust(): Trust {
  return (system ??= isHashedFolder(SYSTEM_FOLDER)
    ? { files: [], folders: SYSTEM_FOLDER }
    : { files: SYSTEM_FILES.filter((file) => tryStat(file) !== undefined).slice(0, 1) });
}

/** As in OpenSSL, SSL_CERT_FILE replaces the system's file of certificates, and SSL_CERT_DIR its folder. */
export function defaultTrust(): Trust {
  const file = getenv("SSL_CERT_FILE");
  const files = file ? [file] : systemTrust().files;
  const folders = getenv("SSL_CERT_DIR") || systemTrust().folders;
  if (files.length === 0 && folders === undefined)
    throw new TlsError(
      "this system has no trusted certificates: install ca-certificates, or set SSL_CERT_FILE",
    );
  return { files, folders };
}

/** Only the certificates in `folder`, whether or not it has OpenSSL's index of them. */
export function trustInFolder(folder: string): Trust {
  if (isHashedFolder(folder) || !isDirectory(tryStat(folder))) return { files: [], folders: folder };
  const paths = entriesOf(folder)
    .filter((name) => /\.(pem|crt)$/.test(name))
    .map((name) => `${folder}/${name}`);
  return { files: paths.filter((path) => unlessFailing(() => readFile(path).includes("BEGIN CERTIFICATE"))) };
}

/** It changes when a file is renewed, or when a relative name comes to mean another file. */
export function fingerprintOf(settings: TlsSettings): string {
  const { trust, identity } = settings;
  const stamps = [...(trust?.files ?? []), trust?.folders, identity?.certificate, identity?.key].map(
    (path) => {
      const status = path === undefined ? undefined : tryStat(path);
      return status && `${status.dev} ${status.ino} ${status.size} ${status.mtime} ${status.mtimeNsec}`;
    },
  );
  return JSON.stringify([settings, stamps]);
}

const contexts = new Map<string, TlsContext>();

/** The context is good until the next call. A fork inherits those that its parent made. */
export function contextFor(settings: TlsSettings): TlsContext {
  const key = fingerprintOf(settings);
  let context = contexts.get(key);
  if (context !== undefined) return context;
  if (contexts.size === MOST_CONTEXTS) {
    for (const old of contexts.values()) old.close();
    contexts.clear();
  }
  contexts.set(key, (context = new TlsContext(settings)));
  return context;
}
