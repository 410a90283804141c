// `fossick/cite`: papers, books and pages in the formats of reference managers.
export type { CiteOptions, CslDate, CslItem, CslName } from "./csl-item.ts";
export { toBibtex } from "./to-bibtex.ts";
export { toCsl } from "./to-csl.ts";
export { toRis } from "./to-ris.ts";
