/** Compiles a stored tree: when a run first needs its code, and again if one needs more than the code. */
import { findCallee } from "../compiler/callees.ts";
import { compile, guardingDepth, start } from "../compiler/compile.ts";
import type { UnitDetails } from "../runtime/linkage/unit.ts";
import type { Module } from "../runtime/modules/module.ts";
import type { Procedure, Sym } from "../runtime/values/values.ts";
import { DataPacker, ifStorable } from "./data-packer.ts";
import { type Code, type Piece, type Site, treeOf } from "./format.ts";
import { storePosition } from "./references.ts";
import { readTree } from "./trees.ts";

export function compilePiece(piece: Piece, site: Site): Procedure {
  const node = readTree(treeOf(piece, site.entry), site);
  const asked: [Module, Sym][] = [];
  const answers: Code["answers"] = [];
  const noteCallee = (module: Module, name: Sym) => {
    asked.push([module, name]);
    return (answers[answers.length] = findCallee(module, name));
  };
  return guardingDepth(node, () => {
    const compiled = compile(node, true, undefined, noteCallee);
    if (site.touch === undefined) return start(compiled);
    const packer = new DataPacker(site.module);
    // The constants are packed before the code can change them.
    piece.code = ifStorable(() => ({
      callees: distinctCallees(asked, answers, packer),
      answers,
      text: compiled.code,
      lines: compiled.lines.map((place): Code["lines"][number] =>
        place.procedure === undefined
          ? [storePosition(place, site)]
          : [storePosition(place, site), place.procedure],
      ),
      constants: compiled.constants.map((constant) =>
        constant === undefined ? null : packer.value(constant),
      ),
      entry: compiled.entry,
    }));
    if (piece.code !== undefined) site.touch();
    return start(compiled);
  });
}

function distinctCallees(
  asked: [Module, Sym][],
  answers: Code["answers"],
  packer: DataPacker,
): Code["callees"] {
  const callees = new Map<string, Code["callees"][number]>();
  asked.forEach(([module, name], i) => {
    if (module.builtIn) return;
    const reference = packer.reference(module);
    callees.set(`${reference}\n${name.name}`, [reference, name.name, answers[i]]);
  });
  return [...callees.values()];
}

/** The same tree and the same answers give the same code, so these details fit the unit that was made from `code`. */
export function detailsOf(piece: Piece, { answers }: Code, site: Site): UnitDetails {
  let next = 0;
  return compile(readTree(treeOf(piece, site.entry), site), true, undefined, () => answers[next++]).details;
}
