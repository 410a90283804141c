import type { Fetch } from "@fossick/core";
import { expect, test } from "vitest";
import { IS_FIRST_RELEASE, released, today } from "./support/builds.ts";

test.runIf(IS_FIRST_RELEASE)("today's page is told that the released endpoint does not sort", async () => {
  const handler = released.createSearchHandler({ engines: [released.countEngine(25)], origins: "*", rateLimit: false });
  const fetch: Fetch = (url, init) => handler(new Request(url, init));
  const sorted = (strict: boolean) =>
    today.search(today.remote({ url: "https://server.test/" }), "otter", { fetch, sort: "newest", strict });

  const found = sorted(false);
  expect(await found.all()).toHaveLength(25);
  const message = "remote: can't honour sort newest: the search endpoint is too old.";
  expect(found.warnings).toMatchObject([{ code: "unsupported", message }]);
  await expect(sorted(true).all()).rejects.toMatchObject({ code: "unsupported" });
});
