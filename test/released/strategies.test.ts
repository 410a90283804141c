import { expect, test } from "vitest";
import { IS_FIRST_RELEASE, released, today } from "./support/builds.ts";

test.runIf(IS_FIRST_RELEASE)(
  "the released endpoint refuses a Boolean strategy, rather than misreading it",
  async () => {
    const handler = released.createSearchHandler({
      engines: [released.countEngine(5)],
      origins: "*",
      rateLimit: false,
    });
    const fetch = (url: string, init: RequestInit) => handler(new Request(url, init));
    const found = today.search(today.remote({ url: "https://server.test/" }), today.booleanQuery("a NOT b"), { fetch });
    await expect(found.all()).rejects.toMatchObject({
      code: "unsupported",
      message: expect.stringContaining("too old"),
    });
  },
);
