import { readFileSync } from "node:fs";
import { explain } from "@fossick/core";
import * as engines from "@fossick/engines";
import { bookCatalogue } from "@fossick/engines/books";
import { gopher } from "@fossick/node-adapter";
import { local, staticIndex } from "@fossick/text-index";
import { expect, test } from "vitest";
import { enginesDoc } from "../scripts/engines-doc.mjs";
import { cataloguePath, catalogueSource } from "../scripts/list-engines.mjs";

const page = enginesDoc({ ...engines, bookCatalogue, explain, gopher, local, staticIndex });

test("docs/engines.md is current", () => {
  const saved = readFileSync(new URL("../docs/engines.md", import.meta.url), "utf8").replaceAll("\r\n", "\n");
  expect(saved, "the page is stale: run npm run docs:engines").toBe(page);
});

test("catalogue() lists the entry of every engine's file", () => {
  const saved = readFileSync(cataloguePath, "utf8").replaceAll("\r\n", "\n");
  expect(saved, "the list is stale: run npm run docs:engines").toBe(catalogueSource());
});

test("every exported engine has a row", () => {
  const helpers = /^(catalogue|readHtml|readXml|submit)$/;
  const missing = Object.keys(engines).filter((name) => !helpers.test(name) && !page.includes(`| **\`${name}\`**`));
  expect(missing).toEqual([]);
});

test("a row follows the engine's own data", () => {
  const row = (name: string) => page.split("\n").find((line) => line.startsWith(`| **\`${name}\`**`));
  expect(row("arxiv")).toContain(
    "| phrases, exclusion, `OR`, brackets, `title:`, `author:`, dates, newest first, oldest first | 25–2,000 a page; 10,000 in all; jumps; 3 s apart | no |",
  );
  expect(row("braveApi")).toContain("| `BRAVE_API_KEY` |");
  expect(row("solr")).toContain("| `SOLR_API_KEY` (optional) |");
});
