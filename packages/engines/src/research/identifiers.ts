// Each service writes a paper's identifiers in its own way. These give the forms that `Paper` promises.
import { asId } from "../kit/index.ts";

/** An id of the new form (`2304.05376`) or the old (`hep-th/9901001`), alone or as the end of an address or a DOI. */
const ARXIV_ID = /(?:^|arxiv\.org\/abs\/|10\.48550\/arxiv\.)(\d{4}\.\d{4,5}|[a-z.-]{2,30}\/\d{7})(?:v\d+)?$/i;
/** A number, alone or as the end of an address. PubMed Central's has its prefix in some services only. */
const FINAL_NUMBER = /(?:^|\/)(?:PMC)?(\d{1,12})\/?$/i;

const capture = (pattern: RegExp, value: unknown): string | undefined => pattern.exec(asId(value) ?? "")?.[1];

export const readArxivId = (value: unknown): string | undefined => capture(ARXIV_ID, value);

export const readPmid = (value: unknown): string | undefined => capture(FINAL_NUMBER, value);

export function readPmcid(value: unknown): string | undefined {
  const number = capture(FINAL_NUMBER, value);
  return number ? `PMC${number}` : undefined;
}
