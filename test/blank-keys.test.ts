import { search } from "@fossick/core";
import { expect, test } from "vitest";
import { allEntries } from "./support/catalogues.ts";
import { play } from "./support/fixture.ts";

/** What an engine sends and reports when every variable that could hold a key has this value. */
async function outcome(entry, key: string | undefined) {
  const env = new Proxy({}, { get: (_, name) => (/KEY|TOKEN|SECRET|CLIENT_ID/.test(String(name)) ? key : undefined) });
  const engine = entry.create({ url: "https://service.example/?q={searchTerms}", env });
  const fetch = play(() => new Response("", { status: 403 }));
  const { code, message } = await search(engine, "otter", { fetch, pace: false })
    .all()
    .catch((error) => error);
  const sent = fetch.sent.map(({ url, headers, params }) => [url.href, [...headers], params]);
  return { code, message, sent, interval: typeof engine.interval === "number" ? engine.interval : undefined };
}

test.each(allEntries())("$name takes a blank key for a missing one", async (entry) => {
  const missing = await outcome(entry, undefined);
  expect(await outcome(entry, "")).toEqual(missing);
  expect(await outcome(entry, " \t   ")).toEqual(missing);
});
