import { local } from "@fossick/text-index";
import { test } from "vitest";
import { compareWithTree, queriesOf, randomDocuments, textLeaves, WORDS } from "./support/random-queries.ts";

test("in local documents, random queries find what their trees mean", async () => {
  const documents = randomDocuments();
  const pages = documents.map(({ id, title, body }) => ({ url: `https://docs.example/${id}`, title, body }));
  const idOf = ({ url }) => Number(url.split("/").at(-1));
  await compareWithTree({
    engine: local({ documents: pages }),
    documents,
    queries: queriesOf(textLeaves(WORDS), 500),
    idOf,
  });
});
