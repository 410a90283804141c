import { readHtml } from "@fossick/engines";
import type { Prose } from "./prose.ts";

/** The title is the page's own, or else its first main heading. */
export async function readHtmlDocument(markup: string): Promise<Prose> {
  const page = await readHtml({ text: markup });
  const named = page.select("title:not(svg *)")[0]?.text() ?? "";
  const heading = page.select("h1")[0]?.text() ?? "";
  return { title: named || heading, text: page.text().replace(named, "") };
}
