import { expect, onTestFinished, test, vi } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, questions } from "./stack-exchange.fixture.ts";
import { stackExchange, stackExchangeEntry } from "./stack-exchange.ts";

test("sends the site and key from the environment, the title and the dates", async () => {
  const env = { STACKEXCHANGE_SITE: "superuser", STACKEXCHANGE_API_KEY: SECRET };
  const engine = stackExchangeEntry.create({ env });
  expect(await paramsSent(fixture, { engine, query: "otter -sea title:float", from: "2024", to: "2024" })).toEqual({
    site: "superuser",
    q: "otter -sea",
    title: "float",
    fromdate: "1704067200",
    todate: "1735689599",
    sort: "relevance",
    order: "desc",
    filter: "withbody",
    page: "1",
    pagesize: "3",
    key: SECRET,
  });
});

test("keeps words from being syntax", async () => {
  expect(await paramsSent(fixture, { query: "[css] user:1 or std::vector" })).toMatchObject({
    q: '"[css]" "user:1" "or" std::vector',
  });
});

test("reads a question, and keeps the markup that its title is about", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("stackExchange"),
    url: "https://stackoverflow.com/questions/1/otter",
    title: "Why won't my naïve <otter> float 1?",
    id: "1",
    description: "It sinks. a < b",
    published: "2023-11-14T22:13:20Z",
    changed: "2023-11-15T22:13:20Z",
    author: "René",
    votes: -2,
    replies: 0,
    tags: ["css"],
    answered: false,
    views: 31,
    license: "CC BY-SA 4.0",
  });
});

test.each([
  ["without a key", stackExchange(), 75, ["ceiling"]],
  ["with a key", fixture.create(), 80, []],
])("pages to the end %s", async (_name, engine, count, codes) => {
  const found = run(fixture, { engine, service: questions(80) });
  expect(await found.all()).toHaveLength(count);
  expect(found.sent).toHaveLength(Math.ceil(count / 3));
  expect(found.warnings.map(({ code }) => code)).toEqual(codes);
});

test("a backoff holds back another search, on any site of that host", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const url = "https://backoff.example/search";
  await run(fixture, { engine: stackExchange({ url }), pace: true, service: questions(5, { backoff: 10 }) }).first();
  const other = run(fixture, { engine: stackExchange({ url, site: "math" }), pace: true });
  const first = other.first();
  await vi.advanceTimersByTimeAsync(11_900);
  expect(other.sent).toHaveLength(0);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await first).toMatchObject({ id: "1" });
});

const refusal = (error_name: string, error_message = "") => json({ error_id: 1, error_name, error_message }, 400);

test.each([
  ["quota", 70_000, "too many requests from this IP, more requests available in 70000 seconds"],
  ["rate-limited", 120, "too many requests from this IP, more requests available in 120 seconds"],
  ["rate-limited", 60, "Violation of backoff parameter"],
])("reports %s for %i seconds", async (code, seconds, message) => {
  const error = await failure(fixture, refusal("throttle_violation", message));
  expect(error.code).toBe(code);
  expect((error.retryAt - Date.now()) / 1000).toBeCloseTo(seconds, -1.5);
});

test.each([
  ["access_denied", "", { code: "auth" }],
  ["bad_parameter", "`key` is unknown", { code: "auth" }],
  ["bad_parameter", "No site found", { code: "invalid-option", remedy: expect.stringContaining("superuser") }],
  ["no_method", "", { code: "http", passing: false }],
  ["temporarily_unavailable", "", { code: "http", passing: true }],
])("reports %s %s", async (name, message, expected) => {
  expect(await failure(fixture, refusal(name, message))).toMatchObject(expected);
});

test("refuses a site that is not a name", () => {
  expect(() => stackExchange({ site: "https://superuser.com" })).toThrow("a name such as superuser");
});
