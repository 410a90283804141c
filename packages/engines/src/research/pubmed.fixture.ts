import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { pubmed } from "./pubmed.ts";

export const summary = (uid: string) => ({
  uid,
  pubdate: "2024 Mar 5",
  source: "J Otter Med",
  fulljournalname: "Journal of otter medicine",
  volume: "12",
  issue: "3",
  pages: "221-8",
  title: `β-Carotene in <i>Lutra lutra</i> &amp; kin, case ${uid}.`,
  authors: [{ name: "Müller K", authtype: "Author" }],
  articleids: [
    { idtype: "pubmed", value: uid },
    { idtype: "pmc", value: `PMC7${uid}` },
    { idtype: "doi", value: `10.1000/otter${uid}` },
  ],
});

/** The ids fall, so that their order is not that of an object's numeric keys. */
export const articles =
  (total: number, notices = {}, summarise: (uid: string) => unknown = summary): Service =>
  ({ url, params }) => {
    if (url.pathname.endsWith("/esearch.fcgi")) {
      const idlist = numbers(Number(params.retstart), Number(params.retmax), total).map((n) => `${100 - n}`);
      return json({ header: { type: "esearch" }, esearchresult: { count: `${total}`, idlist, ...notices } });
    }
    const uids = params.id.split(",");
    const result = { uids, ...Object.fromEntries(uids.map((uid) => [uid, summarise(uid)])) };
    return json({ header: { type: "esummary" }, result });
  };

export const fixture: Fixture = {
  create: () => pubmed({ apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service: articles(5),
  empty: articles(0, { errorlist: { phrasesnotfound: ["otter"] } }),
};
