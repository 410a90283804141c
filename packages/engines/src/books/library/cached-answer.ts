import { defineEngine, type Result, search, type TransportOptions } from "@fossick/core";
import { forInnerSearch } from "./by-searching.ts";
import { behindCaches, type Provider } from "./provider.ts";

/**
 * What the provider's caches hold for a question, or else what `load` gives, which they then keep.
 * A cache knows only pages of results, so the answer travels as a field of one.
 */
export async function cachedAnswer<T>(
  provider: Provider,
  question: string,
  options: TransportOptions,
  load: () => Promise<T>,
): Promise<T> {
  if (provider.caches.length === 0) return load();
  const loader = defineEngine<Result & { answer: { value: T } }>({
    name: provider.name,
    page: async () => ({ hits: [{ url: "about:blank", title: question, answer: { value: await load() } }] }),
  });
  const engine = behindCaches(provider, "answer", loader);
  const carrier = await search(engine, { native: question }, { ...forInnerSearch(options), strict: false }).first();
  return carrier?.answer.value as T;
}
