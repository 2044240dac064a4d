// The C library's locales and message catalogues. calendar.ts sets the process's own locale.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  newlocale(name: string): Result<bigint>;
  langinfo(locale: bigint, item: string, offset: number): Result<Buffer>;
  wcscoll(locale: bigint, a: Uint32Array, b: Uint32Array): number;
  wcwidth(locale: bigint, point: number): number;
  dcgettext(domain: string, message: string, category: number): Result<string>;
  dcngettext(domain: string, one: string, several: string, count: number, category: number): Result<string>;
  textdomain(domain: string | undefined): Result<string>;
  bindtextdomain(domain: string, directory: string | undefined): Result<string | undefined>;
  bindCodeset(domain: string, codeset: string): Result<string | undefined>;
}>();

const loaded = new Map<string, bigint>();

/** Loads the locale called `name`, once and for good. */
export function loadLocale(name: string): bigint {
  if (!loaded.has(name)) loaded.set(name, checked<bigint>(c.newlocale(name)));
  return loaded.get(name)!;
}

/** An item of <langinfo.h> that native/locales.c lists, or the one `offset` after it, in the locale's encoding. */
export function langinfo(locale: string, item: string, offset = 0): Buffer {
  return checked(c.langinfo(loadLocale(locale), item, offset));
}

/** Compares as `locale` sorts: -1, 0 or 1. */
export function collate(locale: string, a: string, b: string): number {
  return c.wcscoll(loadLocale(locale), wideText(a), wideText(b)) - 1;
}

function wideText(text: string): Uint32Array {
  const codes = new Uint32Array(text.length + 1);
  for (let i = 0, at = 0; i < text.length; i++) if ((codes[at++] = text.codePointAt(i)!) > 0xffff) i++;
  return codes;
}

/** The columns that a character takes on a terminal, or -1 if the locale does not know it as printable. */
export function wcwidth(locale: string, point: number): number {
  return c.wcwidth(loadLocale(locale), point) - 1;
}

export function dcgettext(domain: string, message: string, category: number): string {
  return checked(c.dcgettext(domain, message, category));
}

export function dcngettext(
  domain: string,
  one: string,
  several: string,
  count: number,
  category: number,
): string {
  return checked(c.dcngettext(domain, one, several, count, category));
}

/** Sets the default domain if one is given. Gives the one in force. */
export function textdomain(domain?: string): string {
  return checked(c.textdomain(domain));
}

/** Sets where a domain's catalogues are, if `directory` is given. Gives the place in force. */
export function bindtextdomain(domain: string, directory?: string): string | undefined {
  return checked(c.bindtextdomain(domain, directory));
}

export function bindCodeset(domain: string, codeset: string): void {
  checked(c.bindCodeset(domain, codeset));
}
