/** Where source files are looked for. */
import { getenv } from "../../posix/environment.ts";
import { fileType, S_IFDIR, tryGetcwd, tryStat } from "../../posix/files.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { listOf, text } from "../runtime/primitives/types.ts";
import { bundledFile, bundledNames } from "./bundled-files.ts";

/** Where Guile's third-party libraries are installed. Its own modules are never loaded: limpet has its own. */
const SITE_FOLDERS = ["/usr/share/guile/site/3.0", "/usr/share/guile/site"];

/** In either variable, the entry `...` stands for the folders that would come after it. */
export function initialLoadPath(): string[] {
  return ["GUILE_LOAD_PATH", "LIMPET_LOAD_PATH"].reduce(
    (rest, name) => parsePath(getenv(name) ?? "", rest),
    SITE_FOLDERS,
  );
}

export function parsePath(path: string, rest: readonly string[]): string[] {
  const folders = path === "" ? [] : path.split(":");
  const ellipsis = folders.indexOf("...");
  return ellipsis < 0 ? [...folders, ...rest] : folders.toSpliced(ellipsis, 1, ...rest);
}

export function searchLoadPath(name: string): string | undefined {
  const [folders, extensions] = ["%load-path", "%load-extensions"].map((one) =>
    listOf(text)(libraryValue("guile", one), 1),
  );
  return bundledNames.get(name) ?? searchPath(folders, name, extensions);
}

export function searchPath(
  folders: readonly string[],
  name: string,
  extensions: readonly string[],
  needsExtension = false,
): string | undefined {
  const complete = needsExtension
    ? extensions.some((one) => name.endsWith(one))
    : /\.[^/]*$/.test(name) && extensions.some((one) => one !== "" && name.endsWith(one));
  const endings = complete || extensions.length === 0 ? [""] : extensions;
  for (const folder of name.startsWith("/") ? [""] : folders) {
    for (const ending of endings) {
      const path = (folder === "" || folder.endsWith("/") ? folder : `${folder}/`) + name + ending;
      const status = tryStat(path);
      if (status !== undefined && fileType(status) !== S_IFDIR) return path;
    }
  }
  return undefined;
}

/**
 * Returns `name` if that file exists, or else `name` with ".scm" added if that one does. Otherwise returns `name`.
 */
export function withSourceExtension(name: string): string {
  return [name, `${name}.scm`].find((path) => bundledFile(path) ?? searchPath([""], path, [])) ?? name;
}

/** The folder that each relative source name was opened in. */
const openedIn = new Map<string, string>();

export function noteSource(file: string): void {
  const folder = file.startsWith("/") ? undefined : tryGetcwd();
  if (folder !== undefined) openedIn.set(file, folder);
}

/** The full name of a source file, although the script may have changed folder since it was opened. */
export function sourcePath(file: string): string {
  return openedIn.has(file) ? `${openedIn.get(file)}/${file}` : file;
}

/** Resolves `name` relative to the folder of the source file `file`. */
export function besideSource(file: string | undefined, name: string): string {
  if (file === undefined || name.startsWith("/")) return name;
  const source = openedIn.get(file) === tryGetcwd() ? file : sourcePath(file);
  return source.slice(0, source.lastIndexOf("/") + 1) + name;
}
