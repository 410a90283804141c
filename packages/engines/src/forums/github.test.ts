import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, found } from "./github.fixture.ts";
import { github, githubEntry } from "./github.ts";
import { issue, fixture as issues } from "./github-issues.fixture.ts";

test("takes its type and token from the environment", async () => {
  const create = (env = {}) => githubEntry.create({ env });
  const search = run(issues, { engine: create({ GITHUB_SEARCH_TYPE: "issues", GITHUB_TOKEN: SECRET }) });
  await search.first();
  expect(search.sent[0].url.pathname).toBe("/search/issues");
  expect(search.sent[0].headers.get("authorization")).toBe(`Bearer ${SECRET}`);
  expect(create({ GITHUB_SEARCH_TYPE: "" })?.url).toBe("https://api.github.com/search/repositories");
  expect(() => create({ GITHUB_SEARCH_TYPE: "code" })).toThrow('"repositories" or "issues"');
});

test.each([
  ['"sea otter" -river author:lutra after:2024', '"sea otter" NOT river created:>=2024-01-01 user:lutra', fixture],
  ["stars:5 std::vector NOT", '"stars:5" "std::vector" "NOT"', fixture],
  ["cat OR dog", "(cat OR dog) is:issue", issues],
  ["otter author:@ann -author:dependabot[bot]", 'otter author:ann -author:"dependabot[bot]" is:issue', issues],
  ["otter after:2024 before:2025", "otter created:2024-01-01..2024-12-31 is:issue", issues],
  [{ native: "repo:a/b is:pr" }, "repo:a/b is:pr", issues],
])("writes %j", async (query, q, which) => {
  expect(await paramsSent(which, { query })).toMatchObject({ q, per_page: "3", page: "1" });
});

test("reads a repository", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("github"),
    url: "https://github.com/lutra/otter-1",
    title: "lutra/otter-1",
    id: "1",
    description: "A naïve Vec<Otter>",
    published: "2020-01-02T03:04:05Z",
    changed: "2024-03-05T06:07:08Z",
    author: "lutra",
    stars: 42,
    forks: 0,
    programmingLanguage: "Rust",
    tags: ["otters"],
    license: "MIT",
    archived: false,
    homepageUrl: "https://otter.example",
  });
});

test("reads an issue", async () => {
  expect(await run(issues).first()).toEqual({
    ...firstOf("github"),
    url: "https://github.com/lutra/otter/issues/1",
    title: "Otter sinks in the café 1",
    id: "7001",
    description: "It sinks.",
    published: "2024-03-05T06:07:08Z",
    changed: "2024-04-05T06:07:08Z",
    author: "enhydra",
    votes: 5,
    replies: 3,
    tags: ["bug"],
    repository: "lutra/otter",
    number: 1,
    state: "open",
    pullRequest: false,
  });
});

test.each([
  ["otters ".repeat(999), `${"otters ".repeat(71).trim()}…`],
  [`a${"🦦".repeat(999)}`, `a${"🦦".repeat(249)}…`],
])("cuts a long body cleanly (%#)", async (body, description) => {
  expect(await run(issues, { service: found(1, (n) => ({ ...issue(n), body })) }).first()).toMatchObject({
    description,
  });
});

test.each([
  [5, 3, 2, []],
  [5000, 90, 12, ["ceiling"]],
])("pages through %i results", async (total, pageSize, requests, codes) => {
  const search = run(fixture, { service: found(total), pageSize, limit: Infinity });
  expect(await search.all()).toHaveLength(Math.min(total, 1000));
  expect(search.sent).toHaveLength(requests);
  expect(search.warnings.map(({ code }) => code)).toEqual(codes);
});

test("says when the service ran out of time, and never takes that for no results", async () => {
  const cut = (items: unknown[]) => json({ total_count: items.length, incomplete_results: true, items });
  const search = run(issues, { service: () => cut([issue(1)]) });
  expect(await search.all()).toHaveLength(1);
  expect(search.warnings).toMatchObject([{ code: "partial" }]);
  expect(await failure(issues, cut([]))).toMatchObject({ code: "timeout", passing: true });
});

const spent = () => ({ "x-ratelimit-remaining": "0", "x-ratelimit-reset": `${Math.floor(Date.now() / 1000) + 30}` });

test.each([
  ["the allowance", 30, "Forbidden", spent],
  ["a secondary limit", 60, "You have exceeded a secondary rate limit", () => ({ "x-ratelimit-remaining": "9" })],
  ["Retry-After", 200, "You have triggered abuse detection", () => ({ "retry-after": "200" })],
])("takes a 403 for a rate limit from %s", async (_name, seconds, message, headers) => {
  const error = await failure(fixture, json({ message }, 403, headers()));
  expect(error.code).toBe("rate-limited");
  expect((error.retryAt - Date.now()) / 1000).toBeCloseTo(seconds, -1.5);
});

test("holds the host when a success uses up the allowance", async () => {
  const reserved: number[] = [];
  const pace = {
    reserve: (_host: string, time: number) => reserved.push(time) && 0,
    getCoolDown: () => undefined,
    setCoolDown() {},
  };
  const service = () => json({ total_count: 0, items: [] }, 200, spent());
  await run(fixture, { engine: github(), pace, service }).all();
  expect(reserved).toEqual([6000, expect.closeTo(30_000, -4.5)]);
});

test.each([
  ["auth", 401],
  ["auth", 403],
  ["invalid-query", 422],
])("reports %s from HTTP %i", async (code, status) => {
  expect(await failure(fixture, json({ message: "No" }, status))).toMatchObject({ code });
});
