// Loads the C addon. Making a JavaScript function for each of its calls would cost milliseconds at every start,
// so each is made when it is first used.

interface LinkedBindings {
  _linkedBinding(module: string): (name: string) => unknown;
}

let lookUp: ((name: string) => unknown) | undefined;

/** Stand-ins for calls that this process must not make. Set them before the calls are first used. */
export const replacedCalls = new Map<string, () => never>();

/** Whether this is a single executable, whose addon and pack are in Node's own file. It has no folder. */
export function isGrafted(): boolean {
  return __dirname === "";
}

/**
 * Loads the addon into a new Node-API environment, and returns the function that looks up its calls. A single
 * executable has one environment for each name that launch/entry.c registers.
 */
export function loadAddon(instance: "limpet" | "limpet-stacks"): (name: string) => unknown {
  if (isGrafted()) return (process as unknown as LinkedBindings)._linkedBinding(instance);
  const addon = { exports: {} as unknown };
  process.dlopen(addon, `${__dirname}/posix.node`);
  return addon.exports as (name: string) => unknown;
}

const callsOnDemand = new Proxy(
  {},
  {
    get(_target, name: string, receiver: object) {
      const value = replacedCalls.get(name) ?? (lookUp ??= loadAddon("limpet"))(name);
      if (value === undefined) throw new Error(`posix.node has no call named ${name}`);
      Object.defineProperty(receiver, name, { value });
      return value;
    },
  },
);

/** The addon's calls (each a `CALL(name)` in native/), seen through the signatures that `Calls` declares. */
export function nativeCalls<Calls>(): Calls {
  return Object.create(callsOnDemand) as Calls;
}
