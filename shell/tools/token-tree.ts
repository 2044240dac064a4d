/** The tokens of a text, nested by their brackets. Any text has such a tree, however wrong or unfinished it is. */
import { isSkipped, type Token, tokens } from "../reader/tokens.ts";

/** An atom or a list. Comments, and the data that `#;` comments out, are not in the tree. */
export interface Item {
  /** For a list, the opening bracket. */
  readonly token: Token;
  /** The token's text. */
  readonly text: string;
  /** The quotes and unquotes before it. */
  readonly prefix: string;
  readonly parent: Item | undefined;
  /** Empty for an atom. */
  readonly items: Item[];
  end: number;
  /** False for a list that has no closing bracket. */
  complete: boolean;
}

export function tokenTree(text: string): Item[] {
  const top: Item[] = [];
  let parent: Item | undefined;
  let prefixes: string[] = [];
  for (const token of tokens(text)) {
    if (isSkipped(token)) continue;
    const spelling = text.slice(token.start, token.end);
    if (token.kind === "prefix") {
      prefixes.push(spelling);
    } else if (token.kind === "close") {
      if (parent !== undefined) Object.assign(parent, { end: token.end, complete: true });
      parent = parent?.parent;
      prefixes = [];
    } else {
      const isList = token.kind === "open";
      const comment = prefixes.lastIndexOf("#;");
      const prefix = prefixes.splice(Math.max(comment, 0)).join("");
      const end = isList ? text.length : token.end;
      const item: Item = { token, text: spelling, prefix, parent, items: [], end, complete: !isList };
      if (comment < 0) (parent?.items ?? top).push(item);
      if (isList) [parent, prefixes] = [item, []];
    }
  }
  return top;
}

export function isList(item: Item | undefined): boolean {
  return item?.token.kind === "open";
}

/** The symbol that a list starts with, or "". */
export function headName(list: Item | undefined): string {
  const head = list?.items[0];
  return head?.token.kind === "symbol" ? head.text : "";
}

/** The items and all that they hold, each before its parts. */
export function* allItems(items: readonly Item[]): Generator<Item> {
  const pending = items.toReversed();
  for (let item; (item = pending.pop()) !== undefined;) {
    yield item;
    for (let i = item.items.length - 1; i >= 0; i--) pending.push(item.items[i]);
  }
}

/** The innermost item at `offset`. An atom also counts if it ends there, as it does just after it is typed. */
export function itemAt(items: readonly Item[], offset: number): Item | undefined {
  let found: Item | undefined;
  for (;;) {
    const inner = (found?.items ?? items).find(
      (item) => item.token.start <= offset && offset < item.end + Number(!isList(item) || !item.complete),
    );
    if (inner === undefined) return found;
    found = inner;
  }
}
