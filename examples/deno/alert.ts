import { merge, SearchError, watch } from "npm:fossick";
import { arxiv, wikipedia } from "npm:fossick/engines";
import { denoKvStore } from "npm:fossick/worker";

// With no url, an engine calls its public service.
const engine = merge([wikipedia({ url: Deno.env.get("WIKIPEDIA_URL") }), arxiv({ url: Deno.env.get("ARXIV_URL") })]);

using kv = await Deno.openKv("seen.db");
const news = watch(engine, Deno.args.join(" ") || "sea otter", { store: denoKvStore(kv), sort: "newest", limit: 50 });

try {
  // To send a mail instead, await it here: a result counts as seen only once the loop has finished with it.
  for await (const { title, url } of news) console.log(`${title}\n  ${url}`);
  for (const { message } of news.warnings) console.warn(message);
} catch (error) {
  if (!(error instanceof SearchError)) throw error;
  console.error(error.message);
  Deno.exitCode = 1;
}
