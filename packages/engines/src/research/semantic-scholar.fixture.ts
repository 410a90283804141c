import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { semanticScholar } from "./semantic-scholar.ts";

export const paper = (n: number) => ({
  paperId: `ab${n}`,
  url: `https://www.semanticscholar.org/paper/ab${n}`,
  title: `Otters of the Rhône, part ${n}`,
  abstract: "We count otters.",
  externalIds: { DOI: `10.1000/otter${n}`, ArXiv: `2401.${10_000 + n}`, PubMed: `${n}`, PubMedCentral: `7${n}` },
  authors: [{ authorId: "1", name: "Zoé Marchand" }],
  year: 2024,
  publicationDate: "2024-03-05",
  venue: "Riv. Lak.",
  journal: { name: "Rivers and Lakes", volume: "12", pages: "\n   221 - 228\n " },
  fieldsOfStudy: ["Biology"],
  citationCount: 7,
  openAccessPdf: { url: `https://press.example/${n}.pdf` },
});

function bulkPage(offset: number, total: number): Response {
  const token = offset + 1000 < total ? `${offset + 1000}PC` : null;
  return json({ total, token, data: numbers(offset, 1000, total).map(paper) });
}

export const papers =
  (total: number): Service =>
  ({ url, params }) => {
    if (url.pathname.endsWith("/bulk")) return bulkPage(Number.parseInt(params.token ?? "0", 10), total);
    const offset = Number(params.offset);
    const end = offset + Number(params.limit);
    if (end > 1000) return json({ error: "Too far" }, 400);
    if (total === 0) return json({ total, offset });
    const data = numbers(offset, Number(params.limit), total).map(paper);
    return json({ total, offset, next: end < Math.min(total, 1000) ? end : undefined, data });
  };

export const fixture: Fixture = {
  create: () => semanticScholar({ apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service: papers(5),
  empty: papers(0),
};
