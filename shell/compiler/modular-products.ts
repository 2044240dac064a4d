/**
 * Hashes, random generators and modular powers multiply past 2^53 and at once take a remainder. The product would
 * be a BigInt, so where the operands turn out to be small the remainder is worked out without it.
 */
import { findOperation } from "./operations.ts";
import { Binding, type Term } from "./terms.ts";

type Applied = Term & { kind: "operation" };

function isCallOf(name: string, term: Term): term is Applied {
  return term.kind === "operation" && term.operation.name === name && term.args.length === 2;
}

function modulusOfMask(mask: Term): Term | undefined {
  if (mask.kind !== "constant" || typeof mask.value !== "number" || mask.value < 0) return undefined;
  return 2 ** 32 % (mask.value + 1) === 0 ? { kind: "constant", value: mask.value + 1 } : undefined;
}

/** Rewrites a `modulo`, `remainder` or masking `logand` of a product, or of a product plus something. */
export function fuseProduct(whole: Applied): Term {
  const masks = isCallOf("logand", whole);
  if (!masks && !isCallOf("modulo", whole) && !isCallOf("remainder", whole)) return whole;
  const [dividend, divisor] = whole.args;
  const sum = isCallOf("+", dividend) ? dividend : undefined;
  const product = (sum?.args ?? [dividend]).find((term) => isCallOf("*", term));
  if (product === undefined || (masks && modulusOfMask(divisor) === undefined)) return whole;

  const bindings: Binding[] = [];
  const inits: Term[] = [];
  // Each operand is evaluated once, and in its order.
  const named = (term: Term): Term => {
    if (term === sum || term === product) return { ...term, args: term.args.map(named) };
    const binding = new Binding("t", false);
    bindings.push(binding);
    inits.push(term);
    return { kind: "local", binding };
  };
  const plain = { ...whole, args: whole.args.map(named) };
  const [namedDividend, namedDivisor] = plain.args as [Applied, Term];
  const at = sum?.args.indexOf(product) ?? -1;
  const args: Term[] = [
    ...(sum ? (namedDividend.args[at] as Applied) : namedDividend).args,
    sum ? namedDividend.args[1 - at] : { kind: "constant", value: 0 },
    masks ? modulusOfMask(divisor)! : namedDivisor,
  ];
  const fused = (name: string): Term => ({ kind: "operation", operation: findOperation(name, 4)!, args });
  const body: Term = {
    kind: "if",
    test: fused("%small-product?"),
    consequent: fused("%multiply-modulo"),
    alternative: plain,
  };
  return { kind: "let", bindings, inits, body };
}
