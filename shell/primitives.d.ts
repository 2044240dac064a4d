/** Made by the build: for each module that has primitives, a function that loads them. */
declare module "limpet:primitives" {
  const primitives: Record<string, (() => import("./runtime/primitives/library.ts").Library) | undefined>;
  export default primitives;
}
