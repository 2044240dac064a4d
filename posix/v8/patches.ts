// Reports on the patches: the places where the addon uses more of V8 or Node than Node-API offers (see patches.h).
import { nativeCalls } from "../addon.ts";
import { readFile } from "../descriptors.ts";
import { unlessFailing } from "../errno.ts";

const c = nativeCalls<{
  patchProblem(name: string): string | undefined;
  collectionCount(): number;
  forgetHeapSnapshots(): void;
  probeStacks(): boolean;
  hideNodeSymbols(): boolean;
  probeTermination(): boolean;
}>();

interface Patch {
  readonly name: string;
  /** What happens when it is not active. */
  readonly fallback: string;
  /** Tries a patch that is otherwise applied only when a script needs it. */
  readonly probe?: () => unknown;
  /** Why a patch that was applied still has no effect. */
  readonly obstacle?: () => string | undefined;
}

const PATCHES: readonly Patch[] = [
  { name: "flags", fallback: "V8's flags are set through node:v8, which slows the start" },
  { name: "background", fallback: "hot code is not optimized" },
  { name: "huge-pages", fallback: "the heap is on ordinary pages", obstacle: hugePagesObstacle },
  { name: "young-space", fallback: "a script that streams data uses more memory" },
  { name: "heap-limit", fallback: "a full heap aborts the process, without its clean-ups" },
  {
    name: "collections",
    fallback: "guardians and after-gc-hook act only after an explicit collection",
    probe: () => [c.collectionCount(), c.forgetHeapSnapshots()],
  },
  { name: "stacks", fallback: "starting a thread raises an error", probe: () => c.probeStacks() },
  {
    name: "symbols",
    fallback: "C libraries are loaded with RTLD_DEEPBIND",
    probe: () => c.hideNodeSymbols(),
  },
  {
    name: "termination",
    fallback: "signals wait for Perl-style searches and for arithmetic on huge integers",
    probe: () => c.probeTermination(),
  },
];

function hugePagesObstacle(): string | undefined {
  const setting = unlessFailing(() => readFile("/sys/kernel/mm/transparent_hugepage/enabled"));
  return setting?.includes("[never]") ? "the kernel has transparent huge pages switched off" : undefined;
}

/** Why the patch is not active, or `undefined` if it is. */
export function patchProblem(name: string): string | undefined {
  const patch = PATCHES.find((candidate) => candidate.name === name)!;
  patch.probe?.();
  return c.patchProblem(name) ?? patch.obstacle?.();
}

/** A line for each patch, which says whether it is active, and if not, why and with what effect. */
export function describePatches(): string[] {
  return PATCHES.map(({ name, fallback }) => {
    const problem = patchProblem(name);
    return `${name}: ${problem === undefined ? "active" : `not active, because ${problem}; ${fallback}`}`;
  });
}
