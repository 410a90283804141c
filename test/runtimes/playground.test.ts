import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { answer, folder, NO_NETWORK, otters, server, wiki } from "../command/support.ts";
import { ROOT } from "../support/command.ts";
import { soon } from "./support/browsers.ts";
import { browser, held, open, project, serveEngines, setUpPlayground, solr } from "./support/playground.ts";

setUpPlayground();

test("results come as they arrive, with their engines, statuses, the translation and more on demand", async () => {
  const fast = await server(wiki(otters(25)));
  const shared = { url: `${fast.url}/index.php?title=Otter_3`, title: "Otter 3" };
  const slow = await held(solr([shared, { url: "https://notes.example/holts", title: "Holts" }]));
  const { url } = await serveEngines({ mediawiki: `${fast.url}/api.php`, solr: slow.url });
  const { page, texts, find, notice } = await open(url);
  expect([...fast.requests, ...slow.requests]).toEqual([]);

  await find("otter -video lang:de");
  await notice().toBe("10 results so far. Waiting for 1 engine…");
  expect(await texts(".title")).toEqual(otters(10));
  expect(await texts("#statuses span")).toEqual([expect.stringMatching(/^10 of 25 · [\d.]+ m?s$/), "searching…"]);
  slow.release();
  await notice().toBe("11 results so far.");
  const firstRound = await texts(".title");
  expect(firstRound.slice(0, 2)).toEqual(["Otter 3", "Otter 1"]);
  expect(await texts("#results li:first-child .source")).toEqual(["solr", "mediawiki"]);
  await soon(() => texts("#explanations section")).toEqual([
    expect.stringMatching(/^mediawikisendsotterchecks locally-videoloses.*de/),
    expect.stringMatching(/^solrsendsotter AND NOT videoloses.*de/),
  ]);
  expect((await texts(".warning"))[0]).toContain("can't honour");
  expect(fast.requests).toHaveLength(1);

  const more = page.getByRole("button", { name: "More results" });
  await more.click();
  await notice().toBe("21 results so far.");
  await more.click();
  await notice().toBe("26 results.");
  expect(await texts(".title")).toEqual([...firstRound, ...otters(25).slice(10)]);
  expect(await more.isVisible()).toBe(false);
  expect([fast.requests.length, slow.requests.length]).toEqual([3, 1]);
});

test("a failure shows its cause and remedy and can be tried again; an empty search says so", async () => {
  let listener = answer(200, "<h1>Under repair</h1>");
  const flaky = await server((...exchange) => listener(...exchange));
  const empty = await server(solr([]));
  const { url, stop } = await serveEngines({ mediawiki: flaky.url, isbndb: flaky.url, solr: empty.url });
  const { page, texts, find, notice } = await open(url);
  await find("otter");
  await notice().toBe("No results. 2 engines failed.");
  expect((await texts("#statuses span")).map((text) => text.split(" · ")[0])).toEqual(["parse", "auth", "0 results"]);
  expect(await texts(".remedy")).toEqual([
    expect.stringContaining("Check the url"),
    expect.stringContaining("ISBNDB_API_KEY"),
  ]);
  listener = wiki(otters(2));
  await page.getByRole("button", { name: "Try mediawiki again" }).click();
  await notice().toBe("2 results. 1 engine failed.");
  expect(empty.requests).toHaveLength(1);

  await find("otter after:2024-13");
  await notice().toMatch(/^Change the query: .*2024-13/);
  expect(await page.getByRole("button", { name: "Try mediawiki again" }).count()).toBe(0);
  await stop();
  await find("otter");
  await notice().toBe("No engine answered.");
  expect((await texts(".remedy"))[0]).toContain("is running");
});

test("a new search drops the old one's late answer, and a link only fills the form in", async () => {
  const [slow, fast] = [await held(wiki(["Late"])), await server(solr([{ url: "https://a.example/", title: "New" }]))];
  const { url } = await serveEngines({ mediawiki: slow.url, solr: fast.url });
  const { page, texts, find, notice } = await open(`${url}/#q=old&engine=mediawiki`);
  expect(await page.getByRole("combobox").inputValue()).toBe("old");
  expect(slow.requests).toEqual([]);
  const dropped = new Promise((resolve) => slow.server.on("request", (_, response) => response.on("close", resolve)));
  await page.keyboard.press("Enter");
  await soon(() => slow.requests).toHaveLength(1);
  await page.getByLabel("mediawiki").uncheck();
  await find("new");
  await notice().toBe("Choose at least one engine.");
  await page.getByLabel("solr").check();
  await find("new");
  await dropped;
  slow.release();
  await notice().toBe("1 result.");
  expect([await texts(".title"), await texts("#statuses b")]).toEqual([["New"], ["solr"]]);
  expect(fast.requests).toHaveLength(1);
});

test("hostile titles, addresses, errors and queries are only ever text", async () => {
  const bystander = await server(answer(200));
  const markup = `"><img src="${bystander.url}/x" onerror="alert(1)"><script>alert(2)</script>`;
  const titles = await server(wiki([markup, "photo\u202egpj.exe", "W".repeat(3000)]));
  const addresses = ["javascript://%0aalert(3)", "data://,x", "ms-word://open", "https://bank.example@аpple.example/"];
  const escaped = markup.replaceAll("<", "&lt;");
  const docs = [...addresses, `https://a.example/${markup}`].map((url, i) => ({ url, title: `Link ${i}` }));
  const links = await server(solr(docs.map((doc) => ({ ...doc, description: escaped }))));
  const failing = await server(answer(200, JSON.stringify({ error: { code: markup } }), "application/json"));
  const { url } = await serveEngines({ mediawiki: titles.url, solr: links.url, wikipedia: failing.url });
  const { page, requests, texts, find, notice } = await open(url, { viewport: { width: 320, height: 640 } });
  await find("<b>otter</b>");
  await notice().toBe("6 results. 1 engine failed.");

  expect(await texts(".title")).toEqual(expect.arrayContaining([markup, "photogpj.exe"]));
  expect((await texts(".description")).join()).toContain("<script>alert(2)</script>");
  expect(await texts(".address")).toContain("xn--pple-43d.example");
  expect(await texts("span.title")).toEqual(["Link 2"]);
  expect(await texts(".warning")).toEqual([expect.stringContaining("2 unreadable entries")]);
  await soon(async () => (await texts("#explanations code")).join()).toContain("<b>otter");
  expect(
    await page.locator("main :is(img, script, [onerror], code *, .title :not(mark), a:not([href^=http]))").count(),
  ).toBe(0);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  expect(requests.filter((each) => !each.startsWith(`${url}/`))).toEqual([]);

  // Were the page ever to slip, its policy would stop it.
  const second = await browser.newPage();
  onTestFinished(() => second.close());
  await second.goto(url);
  await expect(second.evaluate("document.body.innerHTML = '<i></i>'")).rejects.toThrow("TrustedHTML");
  await expect(second.evaluate(`fetch("${bystander.url}", { mode: "no-cors" })`)).rejects.toThrow("Failed to fetch");
  expect(bystander.requests).toEqual([]);
});

test("it works offline on --dir, by keyboard alone", async () => {
  const notes = folder(Object.fromEntries(otters(12).map((name) => [`${name}.md`, `# ${name}\n<b>It</b> floats.`])));
  const { url, stop } = await serveEngines({}, ["--dir", notes], ["--import", NO_NETWORK]);
  const { page, context, texts, notice, focused } = await open(url);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.keyboard.type("floats");
  await press("Tab", "Tab", "Space", "Enter");
  await notice().toBe("Choose at least one engine.");
  await press("Space", "/");
  expect(await focused()).toBe("floats");
  await press("Enter");
  await notice().toBe("10 of 12 results.");
  await press("ArrowDown", "ArrowDown", "ArrowUp");
  expect(await focused()).toBe((await texts(".title"))[0]);
  await press(...Array(10).fill("Tab"));
  expect(await focused()).toBe("More results");
  await press("Enter");
  await notice().toBe("12 results.");
  const eleventh = (await texts(".title"))[10];
  expect(await focused()).toBe(eleventh);
  const [file] = await Promise.all([context.waitForEvent("page"), press("Enter")]);
  expect(await file.textContent("pre")).toBe(`# ${eleventh}\n<b>It</b> floats.`);
  expect(await stop()).toBe(0);
});

test("a late engine does not move the result that the reader is on", async () => {
  const fast = await server(wiki(otters(3)));
  const slow = await held(solr([{ url: `${fast.url}/index.php?title=Otter_2`, title: "Otter 2" }]));
  const { url } = await serveEngines({ mediawiki: `${fast.url}/api.php`, solr: slow.url });
  const { page, texts, find, notice, focused } = await open(url);
  await find("otter");
  await notice().toContain("3 results.");
  await page.getByRole("link", { name: "Otter 2" }).focus();
  slow.release();
  await soon(() => texts("#results li:nth-child(2) .source")).toEqual(["solr", "mediawiki"]);
  expect([await texts(".title"), await focused()]).toEqual([otters(3), "Otter 2"]);
});

function luminance(colour: string) {
  const linear = (part: number) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = (colour.match(/\d+/g) ?? []).map((part) => linear(Number(part) / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test.each(["light", "dark"])(
  "on a phone in %s, results come early, all fits, and text has contrast",
  async (colorScheme) => {
    const [good, bad] = [await server(wiki(otters(12))), await server(answer(403))];
    const { url } = await serveEngines({ mediawiki: good.url, searxng: bad.url });
    const { page, find, notice } = await open(url, { colorScheme, viewport: { width: 320, height: 640 } });
    await find("otter lang:de");
    await notice().toBe("10 results so far. 1 engine failed.");
    const { y, height } = await page.locator(".title").first().boundingBox();
    expect(y + height).toBeLessThan(320);
    await page.getByText("How the query was translated").click();
    await page.waitForSelector("#explanations code");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
    const pairs: string[][] = await page.evaluate(() => {
      const behind = (at: Element): string => {
        const colour = getComputedStyle(at).backgroundColor;
        return colour.startsWith("rgba") && at.parentElement ? behind(at.parentElement) : colour;
      };
      const written = [...document.querySelectorAll("body *")].filter((each) => each.lastChild?.nodeValue?.trim());
      return [document.body, ...written].map((each) => [getComputedStyle(each).color, behind(each)]);
    });
    expect(luminance(pairs[0][1]) > 0.5).toBe(colorScheme === "light");
    const ratios = pairs.map((pair) => pair.map(luminance)).map(([a, b]) => (a + 0.05) / (b + 0.05));
    expect(Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)))).toBeGreaterThan(4.5);
  },
);

test("a copy of the example, bundled in a user's project, searches from another origin", async () => {
  const source = (name: string) => readFileSync(join(ROOT, "examples/browser", name), "utf8");
  cpSync(join(ROOT, "examples/browser"), project.folder, { recursive: true });
  const files = await project.bundle(source("main.js"));
  const site = await server((request, response) =>
    request.url === "/main.js"
      ? answer(200, files["main.js"], "text/javascript")(request, response)
      : answer(200, source("index.html").replace('action="search"', `action="${url}/search"`))(request, response),
  );
  const { url } = await serveEngines({ mediawiki: (await server(wiki(otters(2)))).url }, ["--origin", site.url]);
  const { texts, find } = await open(site.url);
  await find("otter");
  await soon(() => texts(".title")).toEqual(otters(2));
});
