/** Which command each key runs. Keys in a row are named with a space between them, as in "C-x C-e". */
import { type Command, COMMANDS } from "./commands.ts";

export const MODES = ["emacs", "vi-insert", "vi-normal"] as const;
export type Mode = (typeof MODES)[number];

export interface Binding {
  /** The command's name, or else what a listing should say. */
  readonly description: string;
  readonly run: Command;
}

/** The keys that mean in vi's normal mode what they mean elsewhere. Its own commands are in vi.ts. */
const SHARED_WITH_NORMAL = /^(?:enter|up|down|left|right|home|end|delete|C-[cdlnpz]|C-x C-e)$/;

/** In vi, Escape and then a character is a command of normal mode. */
const NOT_IN_VI = /^M-.$/;

export class Keymaps {
  readonly commands = new Map<string, Command>();
  private readonly maps = new Map(MODES.map((mode) => [mode, new Map<string, Binding>()]));

  constructor() {
    for (const [name, keys, run] of COMMANDS) this.define(name, keys, run);
    this.bind("vi-normal", "C-r", this.named("redo"));
  }

  /** Adds a command, with its default keys. */
  define(name: string, keys: string, run: Command): void {
    this.commands.set(name, run);
    for (const key of keys === "" ? [] : keys.split(", "))
      for (const mode of MODES)
        if (mode === "emacs" || (mode === "vi-insert" ? !NOT_IN_VI.test(key) : SHARED_WITH_NORMAL.test(key)))
          this.bind(mode, key, { description: name, run });
  }

  named(name: string): Binding | undefined {
    const run = this.commands.get(name);
    return run && { description: name, run };
  }

  bind(mode: Mode, keys: string, binding: Binding | undefined): void {
    if (binding === undefined) this.maps.get(mode)!.delete(keys);
    else this.maps.get(mode)!.set(keys, binding);
  }

  bindings(mode: Mode): ReadonlyMap<string, Binding> {
    return this.maps.get(mode)!;
  }

  isPrefix(mode: Mode, keys: string): boolean {
    const start = `${keys} `;
    for (const bound of this.bindings(mode).keys()) if (bound.startsWith(start)) return true;
    return false;
  }
}
