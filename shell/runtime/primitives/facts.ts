/**
 * What tools need to know about a definition of the library, and cannot work out for themselves. Each fact is declared
 * where the thing is defined, and what is not declared gets the safe answer.
 *
 * - In TypeScript, `new Library("computes")` applies to a whole file, and `library.reading.define(...)` to one name.
 * - In Scheme, `#:effects computes` in the header applies to a whole file. A procedure or a macro's transformer can
 *   override it with a vector of properties after its docstring: `#((effects . reads))` or `#((cacheable . #t))`.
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
   * For a procedural macro, whether the cache may keep its expansions. That needs a macro that depends only on its
   * form, the form's position, and what the expander tells it about names, and that does nothing but return code.
   * `include`, `cond-expand` and `import` do not qualify. A `syntax-rules` macro always does, and need not declare
   * it.
   */
  readonly cacheable: boolean;
}

export const UNDECLARED: Facts = { effects: "changes", cacheable: false };

/** The facts that a Scheme file declares: for all of its definitions, and for single names. */
export interface DeclaredFacts {
  readonly file: Partial<Facts>;
  readonly names: Readonly<Record<string, Partial<Facts> | undefined>>;
}
