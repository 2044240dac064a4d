import { nativeCalls } from "./addon.ts";

/** The functions that have a complex twin, whose name starts with a `c`. */
export type Elementary = "exp" | `${"" | "a"}${"sin" | "cos" | "tan"}${"" | "h"}`;

export const libm = nativeCalls<
  Record<Elementary | "log" | "log10", (x: number) => number> &
    Record<"pow" | "atan2" | "hypot", (x: number, y: number) => number> &
    Record<`c${Elementary | "sqrt"}`, (real: number, imaginary: number) => [number, number]>
>();
