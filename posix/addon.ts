// Loads the C addon. Making a JavaScript function for each of its calls would cost milliseconds at every start,
// so each is made when it is first used.

let lookUp: ((name: string) => unknown) | undefined;

function loadAddon(): (name: string) => unknown {
  const addon = { exports: {} as unknown };
  process.dlopen(addon, `${__dirname}/posix.node`);
  return addon.exports as (name: string) => unknown;
}

const callsOnDemand = new Proxy(
  {},
  {
    get(_target, name: string, receiver: object) {
      const value = (lookUp ??= loadAddon())(name);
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
