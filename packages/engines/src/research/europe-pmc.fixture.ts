import { type Fixture, json, numbers, type Service } from "../../../../test/support/fixture.ts";
import { europePmc } from "./europe-pmc.ts";

export const record = (n: number) => ({
  id: `${100 - n}`,
  source: "MED",
  pmid: `${100 - n}`,
  pmcid: `PMC7${100 - n}`,
  doi: `10.1000/otter${100 - n}`,
  title: `β-Carotene in <i>Lutra lutra</i> &amp; kin, case ${100 - n}.`,
  authorString: "Müller K, The Otter Group.",
  authorList: {
    author: [{ fullName: "Müller K", firstName: "Käthe", lastName: "Müller" }, { collectiveName: "The Otter Group" }],
  },
  journalInfo: { volume: "12", issue: "3", journal: { title: "Journal of otter medicine" } },
  pubYear: "2024",
  pageInfo: "221-228",
  abstractText: "<h4>Aims</h4>We count.<h4>Results</h4>They swim (p < 0.05).",
  meshHeadingList: { meshHeading: [{ descriptorName: "Otters" }] },
  fullTextUrlList: {
    fullTextUrl: [
      { availabilityCode: "S", documentStyle: "pdf", url: `https://press.example/${n}.pdf` },
      { availabilityCode: "OA", documentStyle: "html", url: `https://open.example/${n}` },
      { availabilityCode: "OA", documentStyle: "pdf", url: `https://open.example/${n}.pdf` },
    ],
  },
  citedByCount: 7,
  firstPublicationDate: "2024-03-05",
});

/** Like the service, it gives a mark on the last page too. */
export const records =
  (total: number): Service =>
  ({ params }) => {
    const offset = Number.parseInt(params.cursorMark, 10) || 0;
    const result = numbers(offset, Number(params.pageSize), total).map(record);
    const nextCursorMark = result.length > 0 ? `${offset + result.length}+Ao/=` : undefined;
    return json({ hitCount: total, nextCursorMark, resultList: { result } });
  };

export const fixture: Fixture = {
  create: () => europePmc(),
  query: "otter",
  options: { pageSize: 3 },
  service: records(5),
  empty: records(0),
};
