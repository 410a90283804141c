export { arxiv } from "./arxiv.ts";
export { crossref } from "./crossref.ts";
export { europePmc } from "./europe-pmc.ts";
export { type ArchiveItem, internetArchive } from "./internet-archive.ts";
export { type OpenAlexOptions, openAlex } from "./open-alex.ts";
export { type PubmedOptions, pubmed } from "./pubmed.ts";
export { type SemanticScholarOptions, semanticScholar } from "./semantic-scholar.ts";
