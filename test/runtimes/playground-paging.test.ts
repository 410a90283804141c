import { expect, test } from "vitest";
import { answer, folder, NO_NETWORK, otters, server, wiki } from "../command/support.ts";
import { freePort } from "../support/debian.ts";
import { soon } from "./support/browsers.ts";
import { held, open, serveEngines, setUpPlayground, solr } from "./support/playground.ts";

setUpPlayground();

const PHONE = { viewport: { width: 360, height: 640 } };

test("on a phone, a later page that fails says so at the button, which tries again", async () => {
  let listener = wiki(otters(25));
  const flaky = await server((...exchange) => listener(...exchange));
  const { page, texts, find, notice } = await open((await serveEngines({ mediawiki: flaky.url })).url, PHONE);
  await find("otter");
  await notice().toBe("10 of 25 results.");
  listener = answer(200, "<h1>Under repair</h1>");
  await page.click("#more");
  await soon(() => texts("#more")).toEqual(["Try again"]);
  expect(await page.getByRole("alert").textContent()).toContain("No more results came from mediawiki");
  for (const selector of ["#shortfall", "#more"]) {
    const { y, height } = await page.locator(selector).boundingBox();
    expect([y >= 0, y + height <= PHONE.viewport.height]).toEqual([true, true]);
  }
  listener = wiki(otters(25));
  await page.click("#more");
  await notice().toBe("20 of 25 results.");
  expect(await texts("#shortfall, #more")).toEqual(["", "More results"]);
});

test("after the server restarts, trying again searches afresh and goes on", async () => {
  const [service, port] = [await server(wiki(otters(25))), await freePort()];
  const start = () => serveEngines({ mediawiki: service.url }, ["--port", `${port}`]);
  const { url, stop } = await start();
  const { page, texts, find, notice } = await open(url);
  await find("otter");
  await notice().toBe("10 of 25 results.");
  await stop();
  await page.click("#more");
  await soon(() => texts("#more")).toEqual(["Try again"]);
  await start();
  await page.click("#more");
  await soon(() => texts(".title")).toEqual(otters(20));
});

test("an unticked engine is asked for no more, and stays unticked after a reload", async () => {
  const [first, second] = [await server(wiki(otters(25))), await server(wiki(otters(25)))];
  const { url } = await serveEngines({ mediawiki: first.url, wikipedia: second.url });
  const { page, texts, find, notice } = await open(url);
  await find("otter");
  await soon(() => texts("#statuses .ready b")).toEqual(["mediawiki", "wikipedia"]);
  await page.getByLabel("wikipedia").uncheck();
  await notice().toBe("10 of 25 results.");
  await page.click("#more");
  await notice().toBe("20 of 25 results.");
  await page.reload();
  await notice().toBe("10 of 25 results.");
  expect([await texts("#choices label:has(:checked)"), second.requests.length]).toEqual([["mediawiki"], 1]);
});

test("a late engine does not take the focus from the button for more", async () => {
  const slow = await held(solr([{ url: "https://notes.example/holts", title: "Holts" }]));
  const { url } = await serveEngines({ mediawiki: (await server(wiki(otters(25)))).url, solr: slow.url });
  const { page, find, notice, focused } = await open(url);
  await find("otter");
  await notice().toContain("10 results");
  await page.focus("#more");
  slow.release();
  await notice().toBe("11 results so far.");
  expect(await focused()).toBe("More results");
});

test("when a new search's results come late, the focus stays on its result", async () => {
  let listener = wiki(["Kelp", "Otter", "Seal"]);
  const service = await server((...exchange) => listener(...exchange));
  const { page, texts, find, focused } = await open((await serveEngines({ mediawiki: service.url })).url);
  await find("coast");
  await soon(() => texts(".title")).toHaveLength(3);
  const late = await held(wiki(["Seal", "Urchin"]));
  listener = (...exchange) => late.server.emit("request", ...exchange);
  await find("shore");
  await page.getByRole("link", { name: "Seal" }).focus();
  late.release();
  await soon(() => texts(".title")).toEqual(["Seal", "Urchin"]);
  expect(await focused()).toBe("Seal");
});

test("a folder's facets filter it, and are kept by reload and Back", async () => {
  const files = folder({
    "recipes & food/soup.md": "# Kelp soup",
    "recipes & food/salad.md": "# Kelp salad",
    "trips/bay.md": "# Kelp bay",
  });
  const { url } = await serveEngines({}, ["--dir", files], ["--import", NO_NETWORK]);
  const { page, texts, notice } = await open(url);
  await page.getByRole("combobox").fill("kelp");
  await notice().toBe("3 results.");
  await page.getByRole("button", { name: "recipes & food 2" }).click();
  await notice().toBe("2 results.");
  expect((await texts(".address")).sort()[0]).toMatch(/\/files\/recipes & food\/salad.md$/);
  await page.reload();
  await notice().toBe("2 results.");
  expect(await texts("#facets [aria-pressed=true]")).toEqual(["recipes & food 2"]);
  expect(await texts("#facets button")).toContain("trips 1");
  await page.goBack();
  await notice().toBe("3 results.");
});

test("an old address's filter can be taken away, and one that the page can't show is not applied", async () => {
  const files = folder({ "recipes/soup.md": "# Kelp soup", "trips/bay.md": "# Kelp bay" });
  const { url } = await serveEngines({}, ["--dir", files], ["--import", NO_NETWORK]);
  const { page, notice } = await open(`${url}#q=kelp&author.any=Ann&folder.not=trips`);
  await notice().toBe("A filter does not fit. Take it away.");
  await page.getByRole("button", { name: "Ann" }).click();
  await notice().toBe("2 results.");
});
