/** An application that embeds limpet. try-installs checks its types against the installed package, and runs it. */
import { type Extension, Interpreter, SchemeError, SchemeValue } from "limpet";

const arithmetic: Extension = (scheme) =>
  scheme.definePrimitive("times", (a: number, b: number) => a * b, { arity: 2 });

const scheme = new Interpreter();
arithmetic(scheme, { SchemeValue, SchemeError });
const product: SchemeValue = scheme.evaluateRaw("(times 6 7)");
try {
  scheme.call("car", product);
  // @ts-expect-error The text must be a string. This fails if the types are missing.
  scheme.evaluate(1);
} catch (error) {
  if (error instanceof SchemeError) console.log(`${product.toString()} ${error.key}`);
}
