export interface Context {
  readonly parent: Context | undefined;
}
