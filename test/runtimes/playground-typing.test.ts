import type { RequestListener } from "node:http";
import { expect, test } from "vitest";
import { answer, folder, NO_NETWORK, parametersOf, server } from "../command/support.ts";
import { soon } from "./support/browsers.ts";
import { held, open, serveEngines, setUpPlayground } from "./support/playground.ts";

setUpPlayground();

const NOTES = {
  "otters.md": "# Sea otters\nThey float on their backs.",
  "kelp.md": "# Kelp forests\nThey shelter young fish.",
  "urchins.md": "# Purple urchins\nThey graze.",
};

/** A wiki whose one result is named after the query. */
const echoing: RequestListener = (request, response) => {
  const { search: typed, srsearch: query } = Object.fromEntries(parametersOf(request.url));
  const searchinfo = { totalhits: 1, suggestion: query === "oter" ? "otter" : undefined };
  const found = { query: { searchinfo, search: [{ title: `About ${query}` }] } };
  const body = typed ? [typed, [`${typed}er`, `${typed}er <b>pup</b>`]] : found;
  answer(200, JSON.stringify(body), "application/json")(request, response);
};

async function openOnWiki(args: string[] = []) {
  const wiki = await server(echoing);
  const { url } = await serveEngines({ mediawiki: wiki.url }, args);
  const searched = () => wiki.requests.flatMap((path) => parametersOf(path).getAll("srsearch"));
  return { ...(await open(url)), searched };
}

test("files are searched as you type, with highlights, while a service waits for Enter", async () => {
  const { page, texts, searched } = await openOnWiki(["-e", "local", "--dir", folder(NOTES)]);
  await page.keyboard.type("shelter you");
  await soon(() => texts(".description mark")).toEqual(["shelter", "young"]);
  expect([await texts(".title"), searched()]).toEqual([["Kelp forests"], []]);
  expect((await texts("#statuses span"))[1]).toBe("waits for Enter");
  await page.keyboard.press("Enter");
  await soon(() => texts(".title")).toHaveLength(2);
  await page.getByRole("combobox").fill("");
  expect([await page.locator("#guide").isVisible(), searched()]).toEqual([true, ["shelter you"]]);
});

test("suggestions are a combobox for the keyboard and the mouse", async () => {
  const { page, texts, searched } = await openOnWiki();
  const input = page.getByRole("combobox");
  const options = () => soon(() => texts("[role=option]"));
  await page.keyboard.type("ott");
  await options().toEqual(["otter", "otter <b>pup</b>"]);
  expect(await input.getAttribute("aria-expanded")).toBe("true");
  await page.keyboard.press("Escape");
  expect([await input.getAttribute("aria-expanded"), await input.inputValue()]).toEqual(["false", "ott"]);

  await input.fill("rock pott");
  await options().toContain("rock potter");
  for (const key of ["ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
  const marked = page.getByRole("option", { selected: true });
  expect(await input.getAttribute("aria-activedescendant")).toBe(await marked.getAttribute("id"));
  await page.keyboard.press("Enter");
  await soon(() => texts(".title")).toEqual(["About rock potter"]);

  await input.fill("lobst");
  await page.getByRole("option", { name: "lobster", exact: true }).click();
  await soon(() => texts(".title")).toEqual(["About lobster"]);
  expect([await page.getByRole("listbox").isVisible(), searched()]).toEqual([false, ["rock potter", "lobster"]]);
});

test("a correction can be clicked, and reload, Back and Forward bring a search back", async () => {
  const { page, texts, find } = await openOnWiki();
  const shows = async (query: string) => {
    await soon(() => texts(".title")).toEqual([`About ${query}`]);
    expect(await page.getByRole("combobox").inputValue()).toBe(query);
  };
  await find("oter");
  await page.locator("#correction").getByRole("button", { name: "otter" }).click();
  await shows("otter");
  await page.reload();
  await shows("otter");
  await page.goBack();
  await shows("oter");
  await page.goBack();
  await soon(() => page.locator("#guide").isVisible()).toBe(true);
  await page.goForward();
  await shows("oter");
});

test("every example for a folder finds something in it, and typing is one step for Back", async () => {
  const { url } = await serveEngines({}, ["--dir", folder(NOTES)], ["--import", NO_NETWORK]);
  const { page, texts, notice } = await open(url);
  await soon(() => texts("#examples code")).toHaveLength(6);
  for (const example of await page.locator("#examples button").all()) {
    await example.click();
    await notice().toMatch(/^\d results?\.$/);
    await page.goBack();
  }
  await page.keyboard.type("graze");
  await soon(() => texts(".title")).toEqual(["Purple urchins"]);
  await page.reload();
  await soon(() => texts(".title")).toEqual(["Purple urchins"]);
  await page.goBack();
  await soon(() => page.getByRole("combobox").inputValue()).toBe("");
});

test("unticking the files takes their results away, also after a reload", async () => {
  const { page, texts } = await openOnWiki(["-e", "local", "--dir", folder(NOTES)]);
  await page.keyboard.type("graze");
  await soon(() => texts(".title")).toEqual(["Purple urchins"]);
  await page.getByRole("combobox").blur();
  await page.getByLabel("local").uncheck();
  await soon(() => texts(".title")).toEqual([]);
  await page.reload();
  await soon(() => texts("#choices label:has(:checked)")).toEqual(["mediawiki"]);
});

test("Enter in an empty box asks for words, and a space after a query leaves its time as it was", async () => {
  const { url } = await serveEngines({}, ["--dir", folder(NOTES)], ["--import", NO_NETWORK]);
  const { page, texts, notice } = await open(url);
  await page.keyboard.press("Enter");
  await notice().toBe("Type some words to search for.");
  await page.getByRole("combobox").fill("graze");
  await notice().toBe("1 result.");
  const before = await texts("#statuses span");
  await page.keyboard.type(" ", { delay: 100 });
  expect(await texts("#statuses span")).toEqual(before);
});

test("Esc leaves the query alone, and Back goes through the searches that were typed", async () => {
  const { url } = await serveEngines({}, ["--dir", folder(NOTES)], ["--import", NO_NETWORK]);
  const { page, texts } = await open(url);
  const input = page.getByRole("combobox");
  for (const [query, title] of [
    ["graze", "Purple urchins"],
    ["shelter", "Kelp forests"],
    ["float", "Sea otters"],
  ]) {
    await input.fill(query);
    await soon(() => texts(".title")).toEqual([title]);
  }
  for (const key of ["Escape", "Escape"]) await page.keyboard.press(key);
  expect(await input.inputValue()).toBe("float");
  await page.goBack();
  await soon(() => texts(".title")).toEqual(["Kelp forests"]);
  await page.goBack();
  await soon(() => texts(".title")).toEqual(["Purple urchins"]);
});

test("late suggestions do not take away the one that is marked", async () => {
  const late = await held(echoing);
  const wiki = await server((request, response) => {
    const isLate = parametersOf(request.url).get("search") === "otta";
    if (isLate) late.server.emit("request", request, response);
    else echoing(request, response);
  });
  const { page, texts } = await open((await serveEngines({ mediawiki: wiki.url })).url);
  await page.getByRole("combobox").fill("ott");
  await soon(() => texts("[role=option]")).toContain("otter");
  await page.keyboard.type("a");
  await page.keyboard.press("ArrowDown");
  await soon(() => late.requests).toHaveLength(1);
  const arrived = page.waitForEvent("requestfinished");
  late.release();
  await arrived;
  await page.evaluate("new Promise((resolve) => setTimeout(resolve, 100))");
  await page.keyboard.press("Enter");
  await soon(() => texts(".title")).toEqual(["About otter"]);
});
