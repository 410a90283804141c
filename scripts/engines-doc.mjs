// Writes docs/engines.md from the built package. test/engines-doc.test.ts fails when the page is stale.
import { realpathSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const GROUPS = {
  web: "Web, without a key",
  "web-api": "Web, by key or your own instance",
  news: "News",
  media: "Images and videos",
  reference: "Reference",
  research: "Research and archives",
  forums: "Forums and code",
  listings: "Listings",
  "any-site": "Any site",
  books: "Books (`fossick/books`)",
};

/** Each ability, and a query and options that need it. */
const PROBES = [
  ["phrases", '"sea otter"'],
  ["exclusion", "otter -seal"],
  ["`OR`", "otter OR seal"],
  ["brackets", "otter OR (seal pup)"],
  ["prefixes", "otter seal*"],
  ["`site:`", "otter site:example.org"],
  ["`title:`", "otter title:seal"],
  ["`author:`", "otter author:seal"],
  ["`filetype:`", "otter filetype:pdf"],
  ["dates", "otter", { from: "2020", to: "2021" }],
  ["language", "otter", { language: "de" }],
  ["region", "otter", { region: "DE" }],
  ["safe search", "otter", { safeSearch: "strict" }],
  ["newest first", "otter", { sort: "newest" }],
  ["oldest first", "otter", { sort: "oldest" }],
];

const INTRODUCTION = `# Engines

<!-- Written by \`npm run docs:engines\`. Change the entry in an engine's file or scripts/engines-doc.mjs, not this page. -->

Import an engine from \`fossick/engines\`, unless its row or heading names another entry point, and call it: \`search(wikipedia(), "sea otter")\`. \`catalogue()\` lists those that can be chosen by name, and \`bookCatalogue()\` those of \`fossick/books\`.

**No engine has been run against its live service.** Services change, and those that fossick scrapes also block programs: **Mojeek and Bing often refuse programs, and Yahoo refuses nearly all**. A refusal is a \`blocked\` error, and a changed layout a \`parse\` error. \`fossick doctor\` shows what works from your network today.

The orders by date of Crossref, Discourse and Open Library are known from their published code, and those of OpenAlex and Hacker News from their documentation. Those of the Internet Archive and GitHub are not confirmed to follow the date that is shown. arXiv's code sorts by a paper's current version, and it has at times ignored the order. So every sorted page is checked, and gives an \`unsupported\` warning if it is out of order.

| Column | Meaning |
|---|---|
| Key | The environment variable that the command and \`catalogue()\` read. In code, pass the key to the factory. The notes name any other variables. |
| Abilities | What is sent to the service, with the factory's default options. Anything else is [checked locally or reported](queries.md#when-a-service-lacks-an-operator). |
| Limits | The default and largest page size, if it can be set; the most results for one query; *jumps* if an \`offset\` goes straight to its page; and the time that fossick leaves between requests. |
| Browser | Whether the service allows calls from any web page (CORS). If not, use [your own endpoint or relay](relay-and-endpoint.md). On your own server, CORS is your setting. |
| Evidence | How the engine is tested. *Server* means against that real software, on loopback. *Recordings* means against real responses from those dates. *Documentation alone* means neither. |`;

const LEFT_OUT = `## Left out

| Service | Why | Instead |
|---|---|---|
| Google's result pages | They hold no results without JavaScript. The only ways around that are to pose as some other client, which fossick does not do. | \`serpApi\`, \`serper\` |
| Google's Custom Search JSON API | It has taken no new customers since January 2026, and its end is set for 1 January 2027. | \`serpApi\`, \`serper\`, \`braveApi\` |
| Startpage | Since August 2026 it answers searches with a proof-of-work challenge, and fossick solves no challenges. | \`duckduckgo\`, \`brave\` |`;

/** The engines that need more than a URL or a key, and so are not in the catalogue. */
const outsiders = ({ scrape, jsonApi, local, staticIndex, gopher }) => [
  {
    name: "scrape",
    summary: "Any site's search pages, by CSS selectors",
    terms: "The site's own terms apply. Its operators, rate limit and CORS are whatever you declare.",
    evidence: { server: "Xapian Omega 1.4 and MediaWiki 1.39" },
    create: () => scrape({ url: "https://site.example/?q={query}", result: "li", noResults: ".none" }),
  },
  {
    name: "jsonApi",
    summary: "Any JSON service, by paths",
    terms: "The service's own terms apply.",
    evidence: { server: "Meilisearch 1.5" },
    create: () => jsonApi({ url: "https://site.example/?q={query}", results: "items" }),
  },
  {
    name: "local",
    summary: "Your own documents, in memory",
    terms:
      'It makes no requests. The index is built on the first search. `match: "best"` also finds other forms of a word, and tolerates typos.',
    browser: "yes",
    evidence: { other: "Tested directly; there is no service" },
    create: () => local({ documents: [] }),
  },
  {
    name: "staticIndex",
    summary: "Your own documents, from a built index",
    terms: "It fetches the files of `buildIndex` from your own host, and answers as `local` does.",
    browser: "yes",
    evidence: { other: "Tested directly; there is no service" },
    create: () => staticIndex({ url: "https://site.example/search/", filterFields: {} }),
  },
  {
    name: "gopher",
    summary: "A Gopher server's search (`fossick/node`)",
    terms:
      "The server's own terms apply. It needs a TCP connection, so no relay or proxy can carry it. There is only one page.",
    evidence: { server: "gophernicus 3.1" },
    create: () => gopher({ url: "gopher://site.example/7/search" }),
  },
];

const code = (text) => `\`${text}\``;
const figure = (value) => value.toLocaleString("en-US");
const row = (cells) => `| ${cells.map((cell) => (cell || "–").replaceAll("|", "\\|")).join(" | ")} |`;

function describeTypes([, ...others]) {
  return others.length > 0 ? `; with \`type\`, also ${others.join(", ")}` : "";
}

function describeKey({ key }) {
  if (!key) return "";
  const variables = key.variable.replace(/[A-Z][A-Z\d_]+/g, code);
  return key.missing ? variables : `${variables} (optional)`;
}

/** Asks the query planner, so that the page says what a search really does. */
function describeAbilities(engine, explain) {
  // What a soft dialect sends is checked locally as well, which would hide that it is sent.
  const firm = { ...engine, softDates: false, dialect: { ...engine.dialect, soft: false } };
  const sent = PROBES.filter(([, query, options]) => {
    const { local, lost, notes } = explain(firm, query, options);
    return local.length === 0 && lost.length === 0 && !notes;
  }).map(([name]) => name);
  const abilities = [...sent, ...(engine.login ? ["sign-in"] : [])].join(", ") || "plain words";
  return engine.undated && !sent.includes("dates") ? `${abilities}; no dates to check` : abilities;
}

function describePageSize({ default: usual, max }) {
  return max > usual ? `${usual}–${figure(max)} a page` : `${usual} a page`;
}

function describePause(interval) {
  const seconds = (contact) => (typeof interval === "function" ? interval(contact) : interval) / 1000;
  const pause = seconds();
  const withContact = seconds("you@example.org");
  return withContact === pause ? `${pause} s apart` : `${pause} s apart (${withContact} s with \`contact\`)`;
}

function describeLimits({ pageSize, ceiling, interval, pageAt }) {
  const limits = [];
  if (pageSize) limits.push(describePageSize(pageSize));
  if (ceiling) limits.push(`${figure(ceiling)} in all`);
  if (pageAt) limits.push("jumps");
  if (interval) limits.push(describePause(interval));
  return limits.join("; ");
}

function describeEvidence({ server, recordings, other = "Documentation alone" }) {
  const kinds = [];
  if (server) kinds.push(`Server: ${server}`);
  if (recordings) kinds.push(`Recordings: ${recordings}`);
  return kinds.length > 0 ? kinds.join(". ") : other;
}

function section(heading, entries, explain) {
  const rows = entries.map(({ name, summary, types = [], needsUrl, browser, evidence, create }) => {
    const engine = create({ url: needsUrl ? "https://site.example/search" : undefined, env: {} });
    return row([
      `**${code(name)}** ${summary}${needsUrl ? "; needs `url`" : ""}${describeTypes(types)}`,
      describeKey(engine),
      describeAbilities(engine, explain),
      describeLimits(engine),
      browser ?? (engine.cors ? "yes" : "no"),
      describeEvidence(evidence),
    ]);
  });
  const notes = entries.map(
    ({ name, terms, variables }) =>
      `- ${code(name)}: ${terms}${variables ? ` Variables: ${variables.map(code).join(", ")}.` : ""}`,
  );
  const head = ["| Engine | Key | Abilities | Limits | Browser | Evidence |", "|---|---|---|---|---|---|"];
  return [`## ${heading}`, "", ...head, ...rows, "", ...notes].join("\n");
}

/** The page's text. `library` holds `explain`, `catalogue`, `bookCatalogue`, `scrape`, `jsonApi`, `local` and `gopher`. */
export function enginesDoc(library) {
  const sections = new Map(Object.keys(GROUPS).map((group) => [GROUPS[group], []]));
  for (const entry of [...library.catalogue(), ...library.bookCatalogue()]) {
    if (!GROUPS[entry.group]) throw new Error(`The group ${entry.group} needs a heading in scripts/engines-doc.mjs.`);
    sections.get(GROUPS[entry.group]).push(entry);
  }
  sections.set("Outside the catalogue", outsiders(library));
  const tables = [...sections].map(([heading, entries]) => section(heading, entries, library.explain));
  return `${[INTRODUCTION, ...tables, LEFT_OUT].join("\n\n")}\n`;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const built = await Promise.all(
    ["index", "engines", "books", "node"].map((entry) => import(new URL(`../dist/${entry}.js`, import.meta.url).href)),
  );
  writeFileSync(new URL("../docs/engines.md", import.meta.url), enginesDoc(Object.assign({}, ...built)));
}
