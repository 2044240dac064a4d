/** The keywords that the expander knows itself. */
import { conditionalForms } from "../expander/conditionals.ts";
import { keywordForms } from "../expander/keywords.ts";
import { moduleForms } from "../expander/modules.ts";
import { procedureForms } from "../expander/procedures.ts";
import { quotationForms } from "../expander/quotation.ts";
import { syntaxCaseForms } from "../expander/syntax-case.ts";
import { variableForms } from "../expander/variables.ts";
import { Library } from "../runtime/primitives/library.ts";
import type { Sym } from "../runtime/values/values.ts";

export const library = new Library();

for (const group of [
  conditionalForms,
  keywordForms,
  moduleForms,
  procedureForms,
  quotationForms,
  syntaxCaseForms,
  variableForms,
]) {
  for (const form of group) library.constant((form.name as Sym).name, form);
}
