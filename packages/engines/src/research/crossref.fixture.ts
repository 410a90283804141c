import { type Fixture, json, numbers, type Service } from "../../../../test/support/fixture.ts";
import { crossref } from "./crossref.ts";

const work = (n: number) => ({
  DOI: `10.1000/otter${n}`,
  URL: `https://doi.org/10.1000/otter${n}`,
  title: [`Otter <scp>DNA</scp> in the\n   Rhône &amp; Saône, part ${n}`],
  author: [{ given: "Zoé", family: "Marchand" }, { name: "The Otter Group" }],
  issued: { "date-parts": [[2024, 3]] },
  abstract: "<jats:title>Abstract</jats:title><jats:p>We count.</jats:p><jats:p>They swim.</jats:p>",
  "container-title": ["Rivers &amp; Lakes"],
  subtitle: ["A <i>Census</i>"],
  volume: "12",
  issue: "3",
  page: "221-228",
  subject: ["Ecology"],
  link: [
    { URL: `https://press.example/${n}.xml`, "content-type": "text/xml" },
    { URL: `https://press.example/${n}.pdf`, "content-type": "application/pdf" },
  ],
  "is-referenced-by-count": 7,
  score: 20 - n,
});

export const workList = (items: unknown[], total = items.length) =>
  json({ status: "ok", "message-type": "work-list", message: { "total-results": total, items } });

export const works =
  (total: number): Service =>
  ({ params }) =>
    workList(numbers(Number(params.offset), Number(params.rows), total).map(work), total);

export const fixture: Fixture = {
  create: () => crossref(),
  query: "otter",
  options: { pageSize: 3 },
  service: works(5),
  empty: works(0),
};
