/** The names that the prompt gives to the values that it prints. */
import { Library } from "../../shell/api/primitives.ts";
import { promptState } from "../../shell/api/prompt.ts";

export const library = new Library();

library.define(
  "value-history-enabled?",
  [],
  "Return #t if the prompt names the values that it prints.",
  () => promptState.namesValues,
);

library.define(
  "enable-value-history!",
  [],
  "Have the prompt name the values that it prints: $1, $2 and so on.",
  () => {
    promptState.namesValues = true;
  },
);

library.define(
  "disable-value-history!",
  [],
  "Have the prompt print values without naming or keeping them.",
  () => {
    promptState.namesValues = false;
  },
);

library.define("clear-value-history!", [], "Forget the values that the prompt has named.", () => {
  for (const [module, name] of promptState.named.splice(0)) module.remove(name);
});
