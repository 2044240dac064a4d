/** The ways in which a command can fail to finish. */

/**
 * A failure that is told in one line. A builtin, a redirection or `(( ))` turns it into a status. From anywhere else,
 * such as the expansion of a word, it abandons the rest of the line.
 */
export class ShellError {
  constructor(
    readonly message: string,
    readonly status = 1,
  ) {}
}

/** One that no command stops: it abandons the line even from inside a builtin. */
export class LineError extends ShellError {}

/** One that ends a shell that is not interactive, as `${x?}` does. */
export class FatalError extends LineError {}

/** A builtin was called wrongly, and its usage is to be shown. */
export class UsageError extends ShellError {
  constructor(message: string) {
    super(message, 2);
  }
}

/** Thrown to end the innermost subshell. */
export class SubshellExit {
  constructor(readonly status: number) {}
}
