import { expect, test } from "vitest";
import { run } from "../../../../test/support/fixture.ts";
import { fixture as discourse } from "./discourse.fixture.ts";
import { fixture as github } from "./github.fixture.ts";
import { fixture as hackerNews } from "./hacker-news.fixture.ts";

test.each(Object.entries({ discourse, github, hackerNews }))(
  "%s reports an author who can't be a user, and searches for the name as words",
  async (name, fixture) => {
    const found = run(fixture, { query: 'otter author:"Jane Goodall"' });
    await found.first();
    const { q, query, tags = "" } = found.sent[0].params;
    expect(q ?? query).toBe("otter Jane Goodall");
    expect(tags).not.toContain("author_");
    expect(found.warnings).toMatchObject([{ message: `${name}: can't honour author:"Jane Goodall".` }]);
  },
);
