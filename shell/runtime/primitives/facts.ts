/**
 * What tools need to know about a definition of the library, and cannot work out for themselves. Each fact is declared
 * where the thing is defined, and what is not declared gets the safe answer.
 *
 * - In TypeScript, `new Library("computes")` speaks for a file, and `library.reading.define(...)` for one name.
 * - In Scheme, `#:effects computes` in the header speaks for a file. A procedure or a macro's transformer speaks for
 *   itself with a vector of properties after its docstring: `#((effects . reads))` or `#((cacheable . #t))`.
 */

/**
 * The most that a procedure does by itself, leaving aside any code that it is given to run.
 *
 * - `computes`: it works only on the program's own data, and on ports that are already open.
 * - `reads`: it also looks at files, the environment or the like, and leaves them as they are.
 * - `changes`: it may change something outside the process, as by writing a file or starting a program.
 */
export const EFFECTS = ["computes", "reads", "changes"] as const;
export type Effects = (typeof EFFECTS)[number];

export interface Facts {
  readonly effects: Effects;
  /**
   * For a procedural macro, whether the cache may keep its expansions. Such a macro depends on nothing but its form,
   * the place of that, and what the expander tells it of names, and it does nothing but return code. `include`,
   * `cond-expand` and `import` are some that fail this. Macros made of rules always pass, and need not say so.
   */
  readonly cacheable: boolean;
}

export const UNDECLARED: Facts = { effects: "changes", cacheable: false };

/** What a Scheme file declares: for all of its definitions, and for those that speak for themselves. */
export interface DeclaredFacts {
  readonly file: Partial<Facts>;
  readonly names: Readonly<Record<string, Partial<Facts> | undefined>>;
}
