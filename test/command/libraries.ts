import { answer, folder, parametersOf, server } from "./support.ts";

/** A JSON service that lists papers by their numbers, and refuses once it has given `allowance` pages. */
async function library(papers: number[]) {
  const state = { allowance: Infinity, answered: [] as number[], onRequest() {} };
  const { url, requests } = await server((request, response) => {
    state.onRequest();
    if (state.allowance-- <= 0) return answer(402)(request, response);
    const [skip, take] = ["skip", "take"].map((name) => Number(parametersOf(request.url).get(name)));
    // The titles begin alike, so that their citation keys collide.
    const items = papers
      .slice(skip, skip + take)
      .map((n) => ({ url: `https://papers.example/${n}`, title: `Otter ${n}` }));
    state.answered.push(skip);
    answer(200, JSON.stringify({ items, total: papers.length }), "application/json")(request, response);
  });
  return Object.assign(state, { url, requests });
}

/** Two services with `count` papers each. They share half, which one lists first and the other last. */
export async function libraries(count: number, options = {}) {
  const from = (first: number) => Array.from({ length: count }, (_, i) => first + i);
  const [north, south] = [await library(from(0)), await library(from(count / 2))];
  const describe = (url: string) => ({
    engine: "jsonApi",
    url: `${url}/?q={query}&skip={offset}&take={limit}`,
    results: "items",
    total: "total",
    maxPageSize: 50,
    interval: 0,
    ...options,
  });
  const config = { engines: { north: describe(north.url), south: describe(south.url) }, default: ["north", "south"] };
  const cwd = folder({ "config.json": JSON.stringify(config) });
  return { north, south, cwd, args: ["--config", `${cwd}/config.json`, "-n", "all", "otter"] };
}
