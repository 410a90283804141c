import { expect, test } from "vitest";
import { play, run } from "../../../../../test/support/fixture.ts";
import { books } from "../library/books.ts";
import { envelope, field, fixture, marc } from "./sru.fixture.ts";
import { sru } from "./sru.ts";

const url = "https://catalogue.example/sru";
const diagnostic = (n: number) => `<diagnostic><uri>info:srw/diagnostic/1/${n}</uri><details>x</details></diagnostic>`;
const beside = (n: number) => `<zs:diagnostics>${diagnostic(n)}</zs:diagnostics>`;
const read = (record: string, engine = sru({ url })) =>
  run(fixture, { engine, service: () => envelope(1, [record]) }).first();

test("writes CQL, pages by startRecord, and reads MARC 21", async () => {
  const found = run(fixture, { query: 'title:"sea otter" (and OR wh*t?) -12"' });
  const results = await found.all();
  expect(found.sent[0].params).toEqual({
    version: "1.1",
    operation: "searchRetrieve",
    query: 'dc.title="sea otter" and (cql.anywhere="and" or cql.anywhere="wh\\*t\\?") not cql.anywhere="12\\""',
    startRecord: "1",
    maximumRecords: "3",
    recordSchema: "marcxml",
  });
  expect([found.sent[1].params.startRecord, results.length]).toEqual(["4", 5]);
  expect(results[0]).toMatchObject({
    url: "https://lccn.loc.gov/2003000001",
    id: "101",
    title: "Otter am Fluß 1",
    longTitle: "Otter am Fluß 1: ein Führer",
    isbns: ["9782070427796", "9780596002060"],
    authors: ["Müller, Jörg", "Weiß, A. B."],
    publisher: "Flußverlag",
    subjects: ["Otters -- Germany"],
    published: "2003",
    pages: 210,
    language: "de",
    description: "Über Otter.",
    dewey: "599.769",
    lcc: "QL737.C25 M85 2003",
  });
});

test("the DNB's text is composed, and loses its sorting marks", async () => {
  const title = field("245", { a: "&#152;Der&#156; Ba\u0308r und \u0098die\u009c Otter" });
  const record = `<record><controlfield tag="001">99X</controlfield>${title}</record>`;
  expect(await read(record, sru({ preset: "dnb" }))).toMatchObject({
    url: "https://d-nb.info/99X",
    title: "Der B\u00e4r und die Otter",
  });
});

test("Alma's sorting marks leave titles and names, in every schema", async () => {
  const marked = (words: string) => `&lt;&lt;${words}&gt;&gt;`;
  const [title, name, press] = [`${marked("Der")} Reiher`, `Ast, Eva ${marked("von der")}`, `${marked("L'")}Aube`];
  const records = [
    `<record>${field("245", { a: title })}${field("100", { a: `${name},` })}${field("260", { b: press })}</record>`,
    `<record>${field("200", { a: title })}${field("700", { a: name })}${field("210", { c: press })}</record>`,
    `<dc><title>${title}</title><creator>${name}</creator><publisher>${press}</publisher></dc>`,
  ];
  for (const record of records) {
    expect(await read(record)).toMatchObject({
      title: "Der Reiher",
      authors: ["Ast, Eva von der"],
      publisher: "L'Aube",
    });
  }
});

test("reads a record packed as a string", async () => {
  expect(await read(marc(1).replaceAll("<", "&lt;"))).toEqual(await read(marc(1)));
});

test("reads Dublin Core", async () => {
  const record = `<o:dc xmlns:o="o" xmlns:dc="dc" xmlns:xsi="xsi"><dc:title>Otters /</dc:title>
    <dc:creator>Ash, Ada, 1901-1980.</dc:creator><dc:creator>Berg, Bo van</dc:creator><dc:creator>Cole, C. D. edt</dc:creator>
    <dc:publisher>Leeds : River Press,</dc:publisher><dc:date>[1974?]</dc:date><dc:language>eng</dc:language>
    <dc:identifier>0340013818</dc:identifier><dc:identifier>URN:ISBN:0596002068 (pbk.)</dc:identifier>
    <dc:identifier xsi:type="tel:ISBN">978-2-07-042779-6 12.00 EUR</dc:identifier></o:dc>`;
  expect(await read(record)).toMatchObject({
    title: "Otters",
    authors: ["Ash, Ada", "Berg, Bo van", "Cole, C. D."],
    publisher: "River Press",
    published: "1974",
    language: "en",
    isbns: ["9782070427796", "9780596002060"],
  });
});

test("reads UNIMARC", async () => {
  const fields = [
    field("010", { a: "2-07-042779-X" }),
    field("200", { a: "Loutres" }),
    field("700", { a: "Roy", b: "Ève" }),
  ];
  const book = await read(`<record>${fields.join("")}</record>`);
  expect(book).toMatchObject({ title: "Loutres", isbn10: "207042779X", authors: ["Roy, Ève"] });
});

test("a record with no page gets the URL that retrieves it, without secrets", async () => {
  const engine = sru({ url: "https://me:hunter22@catalogue.example/sru?wskey=hunter33&x-db=1" });
  const last = (await run(fixture, { engine }).all())[4];
  expect(last.url).toMatch(/^https:\/\/catalogue\.example\/sru\?x-db=1&.*query=otter&startRecord=5&maximumRecords=1&/);
  const byId = await read(marc(1), sru({ url, indexes: { id: "rec.id" } }));
  expect(new URL(`${byId?.url}`).searchParams.get("query")).toBe('rec.id="101"');
});

test.each([
  [1, "http"],
  [5, "invalid-option"],
  [10, "invalid-query"],
  [66, "invalid-option"],
])("diagnostic %i is an error, not an empty answer", async (n, code) => {
  for (const service of [() => envelope(0, [], beside(n)), () => envelope(1, [diagnostic(n)])]) {
    await expect(run(fixture, { service }).first()).rejects.toMatchObject({
      code,
      message: expect.stringContaining(`${n}`),
    });
  }
});

test("diagnostics among good records are warnings", async () => {
  const found = run(fixture, { service: () => envelope(2, [diagnostic(63), marc(2)], beside(59)) });
  expect(await found.all()).toHaveLength(1);
  expect(found.warnings.map(({ code }) => code).sort()).toEqual(["partial", "skipped"]);
});

test("a start past the end ends the list, with a warning if more was promised", async () => {
  const found = run(fixture, {
    service: ({ params }) => (params.startRecord === "1" ? envelope(9, [marc(1)]) : envelope(9, [], beside(61))),
  });
  expect(await found.all()).toHaveLength(1);
  expect(found.warnings).toMatchObject([{ code: "ended-early" }]);
});

test("finds a record by any of its ISBNs, but not by a cancelled one", async () => {
  const fetch = play(fixture.service);
  const library = books([sru({ preset: "dnb" })], { fetch, pace: false });
  expect(await library.find("0596002068")).toMatchObject({ isbn13: "9780596002060", isbn10: "0596002068" });
  expect(fetch.sent[0].params.query).toBe("num=9780596002060 or num=0596002068");
  expect(await library.find("0340013818")).toBeUndefined();
});

test("serves the keys for which it has an index", async () => {
  const fetch = play(fixture.service);
  const library = books([sru({ url, indexes: { dewey: "x.ddc", publisher: undefined } })], { fetch, pace: false });
  await library.search({ combined: "otter", dewey: "59*" }).first();
  expect(fetch.sent[0].params.query).toBe('(dc.title=otter or dc.creator=otter) and x.ddc="59*"');
  await expect(library.search({ publisher: "x" }).first()).rejects.toMatchObject({ code: "unsupported" });
});

test("a link leads back to its own catalogue", async () => {
  const fetch = play((sent) => (sent.url.host === "services.dnb.de" ? fixture.service : fixture.empty)(sent));
  const library = books([sru(), sru({ preset: "dnb" })], { fetch, pace: false });
  const [author] = await library.authorsOf((await library.find("0596002068")) as never);
  expect(await library.search({ author }).all()).toHaveLength(5);
  expect(fetch.sent.at(-1)?.params.query).toBe("per=Müller and per=Jörg");
});
