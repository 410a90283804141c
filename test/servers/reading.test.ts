import { readPage } from "@fossick/reader";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startMediawiki } from "../support/mediawiki.ts";

const WIKITEXT = `The '''sea otter''' lives in [[Otter 1|kelp forests]] along the coast, where it spends most of its day afloat.

== Social life ==
# Rafts
#* Males
# Pups

== Size ==
{| class="wikitable"
! Sex !! Mass
|-
| Male || 45 kg
|}

== Sharing ==
 count = 1 < 2

== Navigation ==
They find their way along the shore by sight, and seldom go more than a kilometre from it.`;

let wiki: Awaited<ReturnType<typeof startMediawiki>>;
beforeAll(async () => {
  wiki = await startMediawiki();
  const edit = { action: "edit", title: "Sea otter", text: WIKITEXT, token: "+\\", format: "json" };
  const reply = await fetch(`${wiki.url}/api.php`, { method: "POST", body: new URLSearchParams(edit) });
  expect(await reply.json()).toMatchObject({ edit: { result: "Success" } });
});
afterAll(() => wiki?.stop());

test("a page of the real MediaWiki is its article, with no menus, contents or edit links", async () => {
  const page = await readPage(`${wiki.url}/index.php?title=Sea_otter`, { allowPrivate: [wiki.url] });
  expect(page).toMatchObject({ title: "Sea otter", language: "en" });
  expect(page.markdown.replaceAll(wiki.url, "").split("\n\n")).toEqual([
    "The **sea otter** lives in [kelp forests](/index.php/Otter_1) along the coast, where it spends most of its day afloat.",
    "## Social life",
    "1. Rafts\n   - Males\n2. Pups",
    "## Size",
    "| Sex | Mass |\n| - | - |\n| Male | 45 kg |",
    "## Sharing",
    "```\ncount = 1 < 2\n```",
    "## Navigation",
    "They find their way along the shore by sight, and seldom go more than a kilometre from it.",
  ]);
});
