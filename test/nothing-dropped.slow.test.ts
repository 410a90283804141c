// Every term of a random query is sent, checked locally or reported, by every engine that has a fixture.

import { type Engine, explain, type Query, SearchError } from "@fossick/core";
import { booleanQuery } from "@fossick/research";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type Fixture, run } from "./support/fixture.ts";
import { fixtures } from "./support/fixtures.ts";
import { queriesOf, strategiesOf } from "./support/random-queries.ts";

/** Each `%` becomes a mark of its own, such as `zq3x`, which no dialect changes and no request has otherwise. */
const PORTABLE_LEAVES = fc.oneof(
  { arbitrary: fc.constant("%"), weight: 2 },
  fc.constantFrom('"% %"', "%*", "%-%", ".%", "%?", "%:%", "the", "&"),
  fc.constantFrom("title:%", 'title:"% %"', "title:%*", "author:%", 'author:"% %"'),
  fc.constantFrom("site:%.org", "site:%.org/%", "filetype:%", "after:2019", "before:2024", "lang:de"),
);
const STRATEGY_TERMS = ["%", "% %", '"% %"', "%*", "%[ti]", "% %[tiab]", "%*[tiab]", "%[au]", "%[mesh]", "%[pt]"];
const MARK = /zq\d+x/g;

function withMarks(text: string) {
  let count = 0;
  return text.replaceAll("%", () => `zq${++count}x`);
}

// The generator tidies its queries by parsing them, so it needs a word in the place of each mark.
const portable = queriesOf(
  PORTABLE_LEAVES.map((leaf) => leaf.replaceAll("%", "mark")),
  200,
).map((query) => withMarks(query.replaceAll("mark", "%")));
const strategyTerms = fc.constantFrom(...STRATEGY_TERMS).map((strategy) => ({ strategy, portable: "" }));
const strategies = strategiesOf(strategyTerms, 60).map(({ strategy }) => booleanQuery(withMarks(strategy)));
const textOf = (query: Query) => (typeof query === "string" ? query : query.text);

/** `undefined` if the engine refuses the query, which is no silent loss. */
function planOf(engine: Engine, query: Query) {
  try {
    return explain(engine, query);
  } catch (error) {
    expect(error, textOf(query)).toMatchObject({ code: "invalid-query" });
  }
}

/** What the engine really sent, and the warnings that it really gave; `undefined` if it refused the query. */
async function searchWith(fixture: Fixture, query: Query) {
  const found = run(fixture, { query, service: fixture.empty, limit: 1 });
  try {
    await found.first();
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    if (error.code === "invalid-query") return undefined;
    // A stand-in that checks what it is asked may not answer this query, but the request has been made.
  }
  const requests = found.sent.map(({ url, params, json }) => JSON.stringify([url.pathname, params, json]));
  return { requests: requests.join(" "), warnings: found.warnings.map(({ message }) => message).join(" ") };
}

describe.each(fixtures)("%s", (_name, fixture) => {
  const engine = fixture.create();

  test.each([
    ["portable queries", portable],
    ["strategies", strategies],
  ])("accounts for every term of %s", async (_kind, queries) => {
    // An engine that fetches a page and searches it itself sends nothing of any query.
    const probe = await searchWith(fixture, "zq0x");
    const sendsQueries = probe?.requests.includes("zq0x");
    let answered = 0;
    for (const query of queries) {
      const plan = planOf(engine, query);
      const seen = plan && (await searchWith(fixture, query));
      if (!plan || !seen) continue;
      answered++;
      const sent = sendsQueries ? seen.requests : plan.sent;
      const reported = `${seen.warnings} ${plan.lost.join(" ")} ${plan.notes?.join(" ")}`;
      const account = `${sent} ${plan.local.join(" ")} ${reported}`;
      const why = `${textOf(query)}\n${JSON.stringify(plan)}`;

      const dropped =
        textOf(query)
          .match(MARK)
          ?.filter((mark) => !account.includes(mark)) ?? [];
      expect(dropped, why).toEqual([]);
      for (const [prefix] of textOf(query).matchAll(/zq\d+x\*/g)) {
        const isSent = engine.dialect?.prefix && sent.includes(prefix);
        expect(isSent || `${plan.local} ${reported}`.includes(prefix), `${prefix} in ${why}`).toBe(true);
      }
      // Of two bounds on one side, only the narrower is left.
      if (/after:2019/.test(textOf(query))) expect(JSON.stringify(plan), why).toMatch(/201[89]|2024|2023/);
      if (/lang:de/.test(textOf(query))) expect(JSON.stringify(plan), why).toMatch(/\bde\b/);
    }
    expect(answered / queries.length).toBeGreaterThan(0.5);
  });

  test("never turns an exclusion into a wanted word", () => {
    for (const wanted of ["zq1x", "title:zq1x", "author:zq1x", "zq1x OR zq3x", "site:a.org zq1x after:2019"]) {
      for (const excluded of ["zq2x", '"zq2x zq4x"', "title:zq2x", "author:zq2x", "zq2x*", ".zq2x"]) {
        const minus = planOf(engine, `${wanted} -${excluded}`);
        const plus = planOf(engine, `${wanted} ${excluded}`);
        const asked = (plan) => JSON.stringify([plan?.sent, plan?.parameters]);
        if (asked(minus).includes("zq2x")) expect(asked(minus), `${wanted} -${excluded}`).not.toBe(asked(plus));
      }
    }
  });
});
