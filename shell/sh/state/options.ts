/** The options of `set -o` and of `shopt`. */

/** Each with its letter, if it has one. */
export const SET_OPTIONS = {
  allexport: "a",
  braceexpand: "B",
  emacs: "",
  errexit: "e",
  errtrace: "E",
  functrace: "T",
  hashall: "h",
  histexpand: "H",
  history: "",
  ignoreeof: "",
  "interactive-comments": "",
  keyword: "k",
  monitor: "m",
  noclobber: "C",
  noexec: "n",
  noglob: "f",
  nolog: "",
  notify: "b",
  nounset: "u",
  onecmd: "t",
  physical: "P",
  pipefail: "",
  posix: "",
  privileged: "p",
  verbose: "v",
  vi: "",
  xtrace: "x",
} as const;

// prettier-ignore
export const SHOPT_OPTIONS = [
  "autocd", "assoc_expand_once", "cdable_vars", "cdspell", "checkhash", "checkjobs", "checkwinsize", "cmdhist",
  "compat31", "compat32", "compat40", "compat41", "compat42", "compat43", "compat44", "complete_fullquote",
  "direxpand", "dirspell", "dotglob", "execfail", "expand_aliases", "extdebug", "extglob", "extquote", "failglob",
  "force_fignore", "globasciiranges", "globskipdots", "globstar", "gnu_errfmt", "histappend", "histreedit",
  "histverify", "hostcomplete", "huponexit", "inherit_errexit", "interactive_comments", "lastpipe", "lithist",
  "localvar_inherit", "localvar_unset", "login_shell", "mailwarn", "no_empty_cmd_completion", "nocaseglob",
  "nocasematch", "noexpand_translation", "nullglob", "patsub_replacement", "progcomp", "progcomp_alias",
  "promptvars", "restricted_shell", "shift_verbose", "sourcepath", "varredir_close", "xpg_echo",
] as const;

export type SetOption = keyof typeof SET_OPTIONS;
export type OptionName = SetOption | (typeof SHOPT_OPTIONS)[number];
export type Options = Record<OptionName, boolean>;

export const SET_OPTION_NAMES = Object.keys(SET_OPTIONS) as SetOption[];

// prettier-ignore
const ON_AT_FIRST: readonly OptionName[] = [
  "braceexpand", "hashall", "interactive-comments", "checkwinsize", "cmdhist", "complete_fullquote", "extquote",
  "force_fignore", "globasciiranges", "globskipdots", "hostcomplete", "interactive_comments", "patsub_replacement",
  "progcomp", "promptvars", "sourcepath",
];

/** These would change what a script means, and are not implemented, so they cannot be turned on. */
export const REFUSED_OPTIONS = /^(?:keyword|compat\d+|restricted_shell)$/;

export function defaultOptions(): Options {
  const names = [...SET_OPTION_NAMES, ...SHOPT_OPTIONS];
  // The copy gives V8 an object with fixed fields, where `fromEntries` may leave a hash table.
  return { ...(Object.fromEntries(names.map((name) => [name, ON_AT_FIRST.includes(name)])) as Options) };
}

export function optionWithLetter(letter: string): SetOption | undefined {
  return SET_OPTION_NAMES.find((name) => SET_OPTIONS[name] === letter);
}

/** The letters of the options that are on, as `$-` starts. */
export function optionLetters(options: Options, interactive: boolean): string {
  const isOn = (letter: string) => (letter === "i" ? interactive : options[optionWithLetter(letter)!]);
  return [..."abefhikmnptuvxBCEHPT"].filter(isOn).join("");
}
