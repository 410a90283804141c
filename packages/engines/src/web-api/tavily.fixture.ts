import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { tavily } from "./tavily.ts";

const result = (n: number, withText: boolean) => ({
  url: `https://example.org/otters/${n}`,
  title: `Otter café ${n}`,
  content: "## Otters\nThey **float**. [...] C# and 2**3 + 4**5 stay.",
  score: 1 / n,
  published_date: "Tue, 04 Mar 2025 05:06:07 GMT",
  raw_content: withText ? "# Otters 🦦\n\nThey float." : null,
});

export const page =
  (total: number): Service =>
  ({ json: body }) =>
    json({
      query: body.query,
      answer: null,
      results: numbers(0, Number(body.max_results), total).map((n) => result(n, Boolean(body.include_raw_content))),
    });

export const fixture: Fixture = {
  create: () => tavily({ apiKey: SECRET }),
  query: "otter",
  service: page(4),
  empty: page(0),
};
