// An edge function for two tenants, whose documents share one Meilisearch index, one `local` and one cache.
import { cached, scoped } from "fossick";
import { local, meilisearch } from "fossick/engines";
import { createSearchHandler } from "fossick/worker";

const TENANTS = { ann: "acme", bo: "globex" };
const filterFields = { tenant: "keyword", topic: "keyword", year: "number" };

export function tenantsHandler({ url, apiKey, settings, documents }) {
  const store = new Map();
  const index = meilisearch({ url, apiKey, settings, filterFields, fields: { description: "text" } });
  const notes = local({ documents, filterFields });
  return createSearchHandler({
    origins: "*",
    rateLimit: false,
    identify({ headers }) {
      const id = headers.get("authorization");
      return Object.hasOwn(TENANTS, id) ? { id, tenant: TENANTS[id] } : undefined;
    },
    engines({ tenant }) {
      const scope = { where: { tenant } };
      return {
        indexInside: scoped(cached(index, { store }), scope),
        indexOutside: cached(scoped(index, scope), { store }),
        notesInside: scoped(cached(notes, { store }), scope),
        notesOutside: cached(scoped(notes, scope), { store }),
      };
    },
  });
}
