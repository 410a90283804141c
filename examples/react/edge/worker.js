// The edge function. It searches Meilisearch if it is given one, and otherwise the documents that it carries.
import { local, meilisearch } from "fossick/engines";
import { createSearchHandler } from "fossick/worker";
import { filterFields, indexSettings, specimens } from "./specimens.js";

function catalogue({ MEILISEARCH_URL, MEILISEARCH_API_KEY }) {
  if (!MEILISEARCH_URL) return local({ documents: specimens, filterFields, match: "best" });
  return meilisearch({
    url: `${MEILISEARCH_URL}/indexes/specimens`,
    apiKey: MEILISEARCH_API_KEY,
    filterFields,
    settings: indexSettings,
    toResult: (specimen) => specimen,
  });
}

let handler;

export default {
  fetch(request, env, info) {
    if (new URL(request.url).pathname !== "/api/search") return new Response("Not found", { status: 404 });
    handler ??= createSearchHandler({
      engines: [catalogue(env)],
      origins: [env.ORIGIN],
      secret: env.CURSOR_SECRET,
      native: false,
      // The index is our own, so searches need not queue for it.
      pace: false,
    });
    return handler(request, info);
  },
};
