// Counting V8's garbage collections, and finding out which objects the next one would free.
import type * as V8 from "node:v8";
import { nativeCalls } from "../addon.ts";

const c = nativeCalls<{
  collectionCount(): number;
  announceCollections(): void;
  forgetHeapSnapshots(): void;
}>();

/** The collections since the first call. */
export function collectionCount(): number {
  return c.collectionCount();
}

/** From now on, each collection that is counted raises the interrupt word. */
export function announceCollections(): void {
  c.announceCollections();
}

/** The bytes in use in V8's heap. `process.memoryUsage` would need /proc. */
export function heapUsed(): number {
  return (require("node:v8") as typeof V8).getHeapStatistics().used_heap_size;
}

/** A property name that leads to the array of `heldOnlyBy`, so that the array can be found in a heap snapshot. */
const LABEL = "limpet: is this all that holds them?";
const labelled = new Set<object>();

/**
 * Says, for each of `objects`, whether it would be garbage but for that array. V8 cannot bring an object back once
 * it has found it dead, so this traces a snapshot of the whole heap, which is slow.
 */
export function heldOnlyBy(objects: readonly object[]): boolean[] {
  labelled.add({ [LABEL]: objects });
  const graph = new HeapGraph(takeSnapshot());
  labelled.clear();
  const array = graph.targetOfProperty(LABEL);
  const reached = graph.reachedWithout(array);
  const answers = objects.map(() => false);
  for (const [index, node] of graph.elementsOf(array)) answers[index] = !reached[node];
  return answers;
}

function takeSnapshot(): Buffer {
  const stream = (require("node:v8") as typeof V8).getHeapSnapshot();
  const parts: Buffer[] = [];
  for (let part; (part = stream.read() as Buffer | null) !== null;) parts.push(part);
  // Otherwise V8 would keep tracking every object that it moves, which slows all later collections.
  c.forgetHeapSnapshots();
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}

interface Header {
  meta: { node_fields: string[]; edge_types: [string[]] };
  node_count: number;
  edge_count: number;
}

/** An edge is its type, its name or index, and its target. */
const EDGE_SIZE = 3;

/** The name of the two edges to a WeakMap's value. The one from the key keeps it alive; the one from the table does not. */
const FROM_WEAK_MAP = /part of key .* pair in WeakMap \(table @(\d+)\)$/s;

/** A snapshot's text may be too long for a string, so its two tables are read as bytes. Node 0 is the root. */
class HeapGraph {
  private readonly strings: string[];
  private readonly types: string[];
  private readonly edges: Uint32Array;
  private readonly ids: Uint32Array;
  /** Where the edges of each node start, and so where those of the one before end. */
  private readonly starts: Uint32Array;
  private readonly nodeSize: number;

  constructor(text: Buffer) {
    const head = text.toString("utf8", 0, text.indexOf('"nodes":')).replace(/,\s*$/, "}");
    const { meta, node_count: count, edge_count } = (JSON.parse(head) as { snapshot: Header }).snapshot;
    const tail = text.toString("utf8", text.indexOf('"strings":'));
    this.strings = (JSON.parse(`{${tail}`) as { strings: string[] }).strings;
    this.types = meta.edge_types[0];
    this.nodeSize = meta.node_fields.length;
    this.edges = numbersAfter(text, '"edges":', edge_count * EDGE_SIZE);
    const nodes = numbersAfter(text, '"nodes":', count * this.nodeSize);
    const [idAt, countAt] = ["id", "edge_count"].map((field) => meta.node_fields.indexOf(field));
    this.ids = new Uint32Array(count);
    this.starts = new Uint32Array(count + 1);
    for (let node = 0; node < count; node++) {
      this.ids[node] = nodes[node * this.nodeSize + idAt];
      this.starts[node + 1] = this.starts[node] + nodes[node * this.nodeSize + countAt] * EDGE_SIZE;
    }
  }

  targetOfProperty(name: string): number {
    const { edges } = this;
    const [type, string] = [this.types.indexOf("property"), this.strings.indexOf(name)];
    for (let edge = 0; edge < edges.length; edge += EDGE_SIZE) {
      if (edges[edge] === type && edges[edge + 1] === string) return this.target(edge);
    }
    throw new Error("this version of V8 writes heap snapshots that cannot be read");
  }

  *elementsOf(node: number): Generator<[index: number, node: number]> {
    for (let edge = this.starts[node]; edge < this.starts[node + 1]; edge += EDGE_SIZE) {
      if (this.types[this.edges[edge]] === "element") yield [this.edges[edge + 1], this.target(edge)];
    }
  }

  /** Marks the nodes that strong edges lead to from the root, without going through `barred`. */
  reachedWithout(barred: number): Uint8Array {
    const reached = new Uint8Array(this.ids.length);
    reached[0] = reached[barred] = 1;
    for (let pending = [0], node; (node = pending.pop()) !== undefined;) {
      for (let edge = this.starts[node]; edge < this.starts[node + 1]; edge += EDGE_SIZE) {
        const target = this.target(edge);
        if (reached[target] || !this.isStrong(node, edge)) continue;
        reached[target] = 1;
        pending.push(target);
      }
    }
    return reached;
  }

  private isStrong(node: number, edge: number): boolean {
    const type = this.types[this.edges[edge]];
    if (type !== "internal") return type !== "weak";
    return Number(FROM_WEAK_MAP.exec(this.strings[this.edges[edge + 1]])?.[1]) !== this.ids[node];
  }

  private target(edge: number): number {
    return this.edges[edge + 2] / this.nodeSize;
  }
}

function numbersAfter(text: Buffer, key: string, count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  const digitAt = (at: number) => (text[at] >= 0x30 && text[at] <= 0x39 ? text[at] - 0x30 : -1);
  for (let i = 0, at = text.indexOf(key); i < count && at < text.length; at++) {
    if (digitAt(at) < 0) continue;
    for (; digitAt(at) >= 0; at++) numbers[i] = numbers[i] * 10 + digitAt(at);
    i++;
  }
  return numbers;
}
