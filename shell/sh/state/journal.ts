/**
 * What lets a subshell run without a fork. While one is running, whoever changes the shell's state records here how
 * to change it back, and the subshell's end undoes it all.
 */
export class Journal {
  /** Identifies the running subshell. A thing that carries this number has been saved already, or is its own. */
  epoch = 0;
  /** False where this process is the subshell's own, and nothing need be undone. */
  active = false;
  private epochs = 0;
  private readonly undoings: (() => void)[] = [];
  private readonly savedIn = new Map<string, number>();

  /** Gives the function that undoes everything from now on. */
  begin(): () => void {
    const { epoch, active, undoings } = this;
    const start = undoings.length;
    this.epoch = ++this.epochs;
    this.active = true;
    return () => {
      this.active = false;
      while (undoings.length > start) undoings.pop()!();
      this.epoch = epoch;
      this.active = active;
    };
  }

  record(undo: () => void): void {
    if (this.active) this.undoings.push(undo);
  }

  /** Calls `save`, and records what it gives, the first time in this subshell that `subject` is to change. */
  saveOnce(subject: string, save: () => () => void): void {
    const before = this.savedIn.get(subject) ?? 0;
    if (!this.active || before === this.epoch) return;
    this.undoings.push(save(), () => this.savedIn.set(subject, before));
    this.savedIn.set(subject, this.epoch);
  }
}

/** A map whose changes are undone with the subshell that made them. */
export class JournaledMap<Key, Value> extends Map<Key, Value> {
  constructor(private readonly journal: Journal) {
    super();
  }

  override set(key: Key, value: Value): this {
    this.remember(key);
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    this.remember(key);
    return super.delete(key);
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }

  private remember(key: Key): void {
    if (!this.journal.active) return;
    const old = this.get(key);
    this.journal.record(() => (old === undefined ? this.delete(key) : this.set(key, old)));
  }
}
