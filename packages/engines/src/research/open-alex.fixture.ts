import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { openAlex } from "./open-alex.ts";

export const work = (n: number) => ({
  id: `https://openalex.org/W${n}`,
  doi: `https://doi.org/10.1000/otter${n}`,
  title: `Otters of Åland &amp; beyond, part ${n}`,
  publication_date: "2024-03-05",
  relevance_score: 90 - n,
  cited_by_count: 7,
  authorships: [{ author: { display_name: "Søren Ødegård" } }],
  abstract_inverted_index: { Otter: [0], constructor: [3], 2024: [5], the: [2], is: [1], of: [4] },
  primary_location: { landing_page_url: `https://press.example/${n}`, source: { display_name: "Rivers" } },
  best_oa_location: { pdf_url: `https://press.example/${n}.pdf` },
  ids: { pmid: `https://pubmed.ncbi.nlm.nih.gov/${n}`, pmcid: `https://www.ncbi.nlm.nih.gov/pmc/articles/7${n}` },
  biblio: { volume: "12", issue: "3", first_page: "221", last_page: "228" },
  topics: [{ display_name: "Mustelids" }],
});

/** Like the service, it gives a cursor on the last page too. */
export const works =
  (total: number, cursors = true): Service =>
  ({ params }) => {
    const size = Number(params.per_page);
    const offset = params.page ? (Number(params.page) - 1) * size : Number.parseInt(params.cursor, 10) || 0;
    const results = numbers(offset, size, total).map(work);
    const next_cursor = cursors && results[0] ? `${offset + size}+Il0=` : null;
    return json({ meta: { count: total, per_page: size, next_cursor }, results });
  };

export const fixture: Fixture = {
  create: () => openAlex({ apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service: works(5),
  empty: works(0),
};
