// The numbers by which the scholarly databases know a paper, from its fields or its addresses.
import { withoutWww } from "./address.ts";

export interface Identifiers {
  doi?: string;
  arxivId?: string;
  pmid?: string;
  pmcid?: string;
}

/** A DOI among whatever an export has put around it. */
const DOI = /10\.\d{1,9}(?:\.\d{1,9}){0,3}\/\S+/;
const FINAL_PUNCTUATION = /[.,;/]$/;
const ARXIV_DOI_PREFIX = "10.48550/arxiv.";
/** `2101.00001`, or `hep-th/9901001` with perhaps a subject class, which is no part of the id. */
const ARXIV_ID = /^(?:arxiv:)?(\d{4}\.\d{4,5}|[a-z-]+(?:\.[a-z]{2})?\/\d{7})(?:v\d+)?(?:\.pdf)?\/?$/;
const ARXIV_SUBJECT_CLASS = /\.[a-z]{2}\//;

const ARXIV_PATH = /^\/(?:abs|pdf|html)\/(.+)/;
/** The page of an article, in the layouts that PubMed and Europe PMC have had. */
const PMID_PATH = /^\/(?:pubmed\/|(?:article|abstract)\/med\/)?(\d{1,9})\/?$/;
const PMCID_PATH = /^\/(?:(?:pmc\/)?articles|(?:article|abstract)\/pmc)\/(?:pmc)?(\d{1,9})\/?$/;

const DOI_HOSTS = ["doi.org", "dx.doi.org"];
const ARXIV_HOSTS = ["arxiv.org", "export.arxiv.org"];
const PUBMED_HOSTS = ["pubmed.ncbi.nlm.nih.gov", "pmc.ncbi.nlm.nih.gov", "ncbi.nlm.nih.gov", "europepmc.org"];

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function readArxivId(text = ""): string | undefined {
  return ARXIV_ID.exec(text.toLowerCase())?.[1]?.replace(ARXIV_SUBJECT_CLASS, "/");
}

/** arXiv's own DOIs are another spelling of its ids. */
function readDoi(text = ""): Identifiers {
  const doi = DOI.exec(unescaped(text).toLowerCase())?.[0].replace(FINAL_PUNCTUATION, "");
  const arxivId = doi?.startsWith(ARXIV_DOI_PREFIX) ? readArxivId(doi.slice(ARXIV_DOI_PREFIX.length)) : undefined;
  return arxivId ? { arxivId } : { doi };
}

/** What an address names, if it is a paper's page at one of the databases. */
export function identifiersInAddress(url: URL): Identifiers {
  const host = withoutWww(url.host);
  if (DOI_HOSTS.includes(host)) return readDoi(url.pathname);
  if (ARXIV_HOSTS.includes(host)) return { arxivId: readArxivId(ARXIV_PATH.exec(unescaped(url.pathname))?.[1]) };
  if (!PUBMED_HOSTS.includes(host)) return {};
  const path = url.pathname.toLowerCase();
  return { pmid: PMID_PATH.exec(path)?.[1], pmcid: PMCID_PATH.exec(path)?.[1] };
}

/** A field as text. An engine of the user's own may give a number. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === "number") return `${value}`;
  return typeof value === "string" && value.trim() ? value.trim() : undefined;
}

const serialNumberIn = (value: unknown): string | undefined => /[1-9]\d{0,11}$/.exec(textOf(value) ?? "")?.[0];

export function identifiersInFields(fields: Record<string, unknown>): Identifiers {
  const { doi, arxivId } = readDoi(textOf(fields.doi));
  return {
    doi,
    arxivId: readArxivId(textOf(fields.arxivId)) ?? arxivId,
    pmid: serialNumberIn(fields.pmid),
    pmcid: serialNumberIn(fields.pmcid),
  };
}
