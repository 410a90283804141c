import { sru } from "@fossick/engines/books";
import { onTestFinished, test } from "vitest";
import { compareWithTree, queriesOf, randomDocuments, textLeaves, WORDS } from "../support/random-queries.ts";
import { startZebra } from "../support/zebra.ts";

test("on Zebra, random queries find what their trees mean", async () => {
  const documents = randomDocuments().map(({ id, body }) => ({ id, title: body, body: "" }));
  const zebra = await startZebra(documents);
  onTestFinished(zebra.stop);
  const engine = sru({ url: `${zebra.url}/Default`, schema: "marc" });
  const queries = queriesOf(textLeaves(WORDS), 300);
  await compareWithTree({ engine, documents, queries, idOf: ({ id }) => Number(id) });
});
