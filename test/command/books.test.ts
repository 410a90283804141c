import type { RequestListener } from "node:http";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { fixture, ISBN, listed } from "../../packages/engines/src/books/providers/open-library.fixture.ts";
import { answer, folder, lines, parametersOf, run, server, serving, start } from "./support.ts";

const UNKNOWN = "9782070427796";
const TITLE = "Loutres d’été";

const table = (csv: string) => parse<Record<string, string>>(csv, { columns: true });

async function lookUp(content: string | Buffer, ...args: string[]) {
  const { url, requests } = await serving(fixture);
  const outcome = await run(["books", "list", "--url", url, ...args], { cwd: folder({ list: content }) });
  return { ...outcome, requests };
}

/** Has every book that it is asked for. */
const everyBook: RequestListener = (request, response) => {
  const keys = parametersOf(request.url).get("bibkeys")?.split(",") ?? [];
  const body = Object.fromEntries(keys.map((key) => [key, listed(key.slice(5))]));
  answer(200, JSON.stringify(body), "application/json")(request, response);
};

const isbns = (count: number) =>
  Array.from({ length: count }, (_, n) => {
    const body = `9781${`${n + 1}`.padStart(8, "0")}`;
    return body + ((1000 - [...body].reduce((sum, digit, i) => sum + Number(digit) * (i % 2 ? 3 : 1), 0)) % 10);
  });

describe("book", () => {
  const book = async (...args: string[]) => run(["book", "--url", (await serving(fixture)).url, ...args]);

  test("finds an ISBN as it is typed, or a title", async () => {
    expect((await book("ISBN", "0-596-00206-8")).stdout).toMatch(/^Loutres d’été.*\nauthors +Zoé Écrivain\n/);
    expect(JSON.parse((await book("--json", "Loutres")).stdout).title).toBe(`${TITLE} 1`);
    expect(table((await book("--csv", ISBN)).stdout)).toMatchObject([{ isbn10: "0596002068", pages: "208" }]);
  });

  test("tells not found, mistyped and failed apart", async () => {
    expect(await book("--json", UNKNOWN)).toEqual({ code: 0, stdout: "null\n", stderr: "Not found.\n" });
    expect(await book("0596002069")).toMatchObject({ code: 2, stderr: expect.stringContaining("check digit") });
    expect((await run(["book", "--url", (await server(answer(400))).url, ISBN])).code).toBe(1);
    expect((await book("-e", "wikipedia", ISBN)).stderr).toContain("The providers are openLibrary, ");
  });
});

describe("books", () => {
  test("gives every row its own columns, a status and its book", async () => {
    const { code, stdout, stderr, requests } = await lookUp(
      [
        "Book Id,Title,ISBN,ISBN13,Status,My Review",
        '1,An e-book,"=""""","=""""",read,',
        '2,"One, two","=""0596002068""","=""""",read,"Good.\n\n""Very"""',
        `3,=cmd(),"=""""","=""${UNKNOWN}""",-5`,
        "4,Rounded,,9.78E+12,,,extra",
      ].join("\r\n"),
    );
    expect(table(stdout)).toMatchObject([
      { Title: "An e-book", Status: "read", new_status: "invalid", reason: "it is empty" },
      {
        Title: "One, two",
        ISBN: `'="0596002068"`,
        "My Review": 'Good.\n\n"Very"',
        new_status: "found",
        book_title: TITLE,
      },
      { Title: "'=cmd()", Status: "-5", new_status: "not-found", book_title: "" },
      { "column 7": "extra", new_status: "invalid", reason: expect.stringContaining("spreadsheet") },
    ]);
    expect(stderr).toContain("4 rows: 1 found, 1 not found, 2 invalid, 0 failed.");
    expect([code, requests.length]).toEqual([0, 1]);
  });

  const ROWS = `Name;isbn\nCafé, “A”;${ISBN}\nB;${UNKNOWN}\n`;
  const TABS = ROWS.replaceAll(";", "\t");
  test.each([
    ["semicolons", ROWS],
    ["tabs, CR and a BOM", `\ufeff${TABS.replaceAll("\n", "\r")}`],
    ["UTF-16", Buffer.from(`\ufeff${TABS}`, "utf16le")],
    ["windows-1252", Buffer.from(ROWS.replace("“A”", "\x93A\x94"), "latin1")],
    ["a title and empty rows", `My ISBN list, 2026;\n;\n\n${ROWS.replace("\nB", "\n ; \nB")}\n\n`],
    ["Excel's sep line", `sep=;\n${ROWS}`],
    ["an unknown heading", ROWS.replace("isbn", "Code")],
    ["a longer heading", ROWS.replace("isbn", "ISBN/UID")],
    ["tabs and a stray quote", TABS.replace("B", '"B')],
  ])("reads a table with %s", async (_, content) => {
    expect(lines((await lookUp(content, "--ndjson")).stdout)).toMatchObject([
      { row: { Name: "Café, “A”" }, status: "found" },
      { status: "not-found" },
    ]);
  });

  test("reads a plain list, keeping a bad first line and a comma", async () => {
    const { stdout } = await lookUp(`oops\n596002068\n9,78E+12\n\n${UNKNOWN} (pbk.)`, "--json");
    const { results, counts } = JSON.parse(stdout);
    expect(results.map(({ row }: { row: { isbn: string } }) => row.isbn)).toEqual([
      "oops",
      "596002068",
      "9,78E+12",
      `${UNKNOWN} (pbk.)`,
    ]);
    expect(counts).toEqual({ found: 1, "not-found": 1, invalid: 2, failed: 0 });
  });

  test.each([
    ["thousands separators", 'Title,Number\nA,"9,780,596,002,060.00"\nB,9.782.070.427.796\n'],
    ["numbers and bullets", `1. ${ISBN}\n• ${UNKNOWN}\n`],
    ["a word before the ISBN", `${ISBN}\nperhaps ${UNKNOWN}\n`],
    ["one line of ISBNs", `${ISBN}, ${UNKNOWN}\n`],
    ["a code fence", `\`\`\`csv\nTitle,ISBN\nA,${ISBN}\nB,${UNKNOWN}\n\`\`\`\n`],
    ["a Markdown table", `| Title | ISBN |\n|:---|---:|\n| A | ${ISBN} |\n| B | ${UNKNOWN} |\n`],
  ])("reads %s", async (_, content) => {
    expect(table((await lookUp(content)).stdout).map(({ status }) => status)).toEqual(["found", "not-found"]);
  });

  test("names the ISBNs of other books in a row, and not other spellings of its own", async () => {
    const { stdout, stderr } = await lookUp(
      `ISBN;ISBN13\n0596002068;${ISBN}\n0596002068;${UNKNOWN}\n${ISBN} ${UNKNOWN};\n`,
    );
    const left = `not looked up: ${UNKNOWN}`;
    expect(table(stdout).map(({ reason }) => reason)).toEqual(["", left, left]);
    expect(stderr).toContain("warning: 2 rows held ISBNs of several books");
  });

  test.each(["%PDF-1.4\n", `{\\rtf1\\ansi\n${ISBN}\\\n}`])("refuses the document %j", async (content) => {
    expect(await lookUp(content)).toMatchObject({ code: 2, stderr: expect.stringContaining("Save it as CSV") });
  });

  test("asks which of two columns is meant, and takes a name or a number", async () => {
    const content = `Print,Digital\n${UNKNOWN},${ISBN}\n`;
    expect((await lookUp(content)).stderr).toContain('different ISBNs in columns 1 "Print", 2 "Digital"');
    for (const column of ["digital", "2"]) {
      expect(table((await lookUp(content, "--column", column)).stdout)).toMatchObject([{ status: "found" }]);
    }
    expect((await lookUp(content, "--column", "Audio")).stderr).toContain('has no column "Audio"');
  });

  test.each([
    ["PK\x03\x04", "is a workbook. Save the sheet as CSV"],
    ['[{"isbn":"0596002068"}]', "is not a list or a table"],
    ["\n\n", "is empty"],
    ["a,b\n1,2\n", 'no column of list holds ISBNs. Its columns are 1 "a", 2 "b"'],
    [`isbn,title\n${ISBN},"A\n${UNKNOWN},B\n`, "a quote on line 2 that is never closed"],
    [`isbn,title\n${ISBN},"A\n${UNKNOWN},"B"\n`, "a quote on line 2 that is never closed"],
  ])("refuses %j before any request", async (content, message) => {
    expect(await lookUp(content)).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
      requests: [],
    });
  });

  test("marks the rows that a provider failed on, goes on, and reads stdin", async () => {
    const { url, requests } = await server((request, response) =>
      (requests[1] ? everyBook : answer(400))(request, response),
    );
    const { child, ended } = start(["books", "-", "--url", url]);
    child.stdin.end(isbns(60).join("\n"));
    const { code, stdout } = await ended;
    const rows = table(stdout);
    expect(rows.map(({ status }) => status)).toEqual([...Array(50).fill("failed"), ...Array(10).fill("found")]);
    expect([code, rows[0].reason, rows[59].book_isbn13]).toEqual([1, expect.stringContaining("400"), rows[59].isbn]);
  });

  test("keeps what it wrote when it is killed, and shows progress on a terminal", async () => {
    const { url, requests } = await server((request, response) =>
      requests[1] ? child.kill("SIGKILL") : everyBook(request, response),
    );
    const list = join(folder({ list: isbns(120).join("\n") }), "list");
    const { child, ended } = start(
      ["books", list, "--url", url],
      ["--import", "data:text/javascript,process.stderr.isTTY=true"],
    );
    const { stdout, stderr } = await ended;
    expect(table(stdout).map(({ isbn }) => isbn)).toEqual(isbns(50));
    expect(stderr).toMatch(/░ \d+\/120/);
  });
});
