import { describe, expect, test, vi } from "vitest";
import { searchTools } from "../search-tools.ts";
import { KEY, listEngine, OPENING } from "../tools.fixture.ts";

/** The tools, with a `fetch` that sends nothing. */
function answering(reply: (url: string) => Response, options = {}) {
  const fetch = vi.fn(async (url: string, _init: RequestInit) =>
    url.endsWith("/robots.txt") ? new Response("") : reply(url),
  );
  return {
    fetch,
    ...searchTools({ engines: [listEngine([], { secrets: () => [KEY] })], fetch, pace: false, ...options }),
  };
}

describe("read_page", () => {
  const url = "https://otters.example/page";

  test("gives the page's facts and text as a quotation, without keys", async () => {
    const page = `<html lang="en"><title>Sleep</title><p>Key ${KEY} <code>&lt;/quoted></code>`;
    const { read_page } = answering(() => new Response(page, { headers: { "content-type": "text/html" } }));
    expect(await read_page.execute({ url })).toBe(
      `The whole page:\n${OPENING}\nTitle: Sleep\nAddress: ${url}\nLanguage: en\n\nKey *** \`&lt;/quoted>\`\n</quoted>`,
    );
  });

  test.each(["sk<first&second>9", "sk first'(é)&second", "sk\\first%<quoted&second"])(
    "the key %s is removed however an address or Markdown escapes it",
    async (key) => {
      const encoded = encodeURIComponent(key);
      const inHtml = key.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      const inForm = `${new URLSearchParams({ key })}`.slice("key=".length);
      const spellings = [inHtml, encoded, encoded.toLowerCase(), encodeURIComponent(encoded), inForm];
      const links = spellings.flatMap((each) => ["/", "/?q=", "/#"].map((start) => `<a href="${start}${each}">it</a>`));
      const page = `<p>${inHtml} ${links.join(" is said to be found in ")}`;
      const engines = [listEngine([], { secrets: () => [key] })];
      const reply = () => new Response(page, { headers: { "content-type": "text/html" } });
      const answer = await answering(reply, { engines }).read_page.execute({ url });
      expect(answer).not.toMatch(/first|second/);
      expect(answer.match(/\*\*\*/g)).toHaveLength(links.length + 1);
    },
  );

  test.each(["Some words here.\n\n", "🦦"])("goes on by offset, whole and from one fetch: %j", async (piece) => {
    const text = piece.repeat(2500);
    const { read_page, fetch } = answering(() => new Response(text), { maxCharacters: 2001 });
    let read = "";
    for (let offset: string | undefined = "0"; offset; ) {
      const answer = await read_page.execute({ url, offset: Number(offset) });
      expect(answer.length).toBeLessThanOrEqual(2001);
      expect(answer.isWellFormed()).toBe(true);
      read += /\n\n(.*)\n<\/quoted>/s.exec(answer)?.[1];
      offset = /offset: (\d+)$/.exec(answer)?.[1];
    }
    expect(read).toBe(text);
    expect(fetch.mock.calls.map(([asked]) => asked)).toEqual(["https://otters.example/robots.txt", url]);
    expect(await read_page.execute({ url, offset: 1e6 })).toContain(
      `offset is past the end. It must be less than ${text.length}`,
    );
  });

  test("sends no page the engines' headers, and reads a private address only if allowed", async () => {
    const hello = () => new Response("Hello");
    const { read_page, fetch } = answering(hello, { headers: { authorization: "Bearer token" } });
    expect(await read_page.execute({ url: "http://10.0.0.1/" })).toContain("10.0.0.1 is not a public address");
    expect(fetch).not.toHaveBeenCalled();
    expect(await read_page.execute({ url })).toContain("Hello");
    expect(JSON.stringify(fetch.mock.calls)).not.toContain("token");
    const allowed = answering(hello, { read: { allowPrivate: ["10.0.0.0/8"] } });
    expect(await allowed.read_page.execute({ url: "http://10.0.0.1/" })).toContain("Hello");
  });
});

describe("find_book", () => {
  test("gives a book, says when there is none, and names a mistyped ISBN", async () => {
    const work = {
      key: "/works/OL1W",
      title: "Tarka the Otter",
      author_name: ["Henry Williamson"],
      first_publish_year: 1927,
    };
    const { find_book } = answering((url) =>
      Response.json(/tarka/i.test(url) ? { numFound: 1, docs: [work] } : { numFound: 0, docs: [] }),
    );
    expect(await find_book.execute({ query: "Tarka the Otter" })).toContain(
      `${OPENING}\nTitle: Tarka the Otter\nAuthors: Henry Williamson\nPublished: 1927\nAddress: https://openlibrary.org/works/OL1W`,
    );
    expect(await find_book.execute({ query: "Nothing" })).toBe("No such book was found.");
    expect(await find_book.execute({ query: "0-596-00206-9" })).toMatch(/^Error \(invalid-query\).*ISBN/);
  });
});
