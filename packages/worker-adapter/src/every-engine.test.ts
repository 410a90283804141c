// An engine that declares too few endpoints, methods or headers works everywhere but through the relay.

import { remote } from "@fossick/client";
import { type Fetch, search, viaRelay } from "@fossick/core";
import { describe, expect, test } from "vitest";
import { play, run, type Sent } from "../../../test/support/fixture.ts";
import { fixtures } from "../../../test/support/fixtures.ts";
import { createRelay, createSearchHandler, type Handler } from "./index.ts";

const SERVER = "https://server.test/";
const calling =
  (handler: Handler): Fetch =>
  (url, init) =>
    handler(new Request(url, init));
const asSeen = ({ url, headers, ...rest }: Sent) => ({ ...rest, url: url.href, headers: Object.fromEntries(headers) });

describe.each(fixtures)("%s", (_, fixture) => {
  const server = () =>
    ({ engines: [fixture.create()], origins: "*", pace: false, fetch: play(fixture.service) }) as const;

  test("sends the same requests through the relay, and finds the same", async () => {
    const [direct, options] = [run(fixture), server()];
    const fetch = viaRelay(SERVER, { fetch: calling(createRelay(options)) });
    expect(await run(fixture, { fetch }).all()).toEqual(await direct.all());
    expect(options.fetch.sent.map(asSeen)).toEqual(direct.sent.map(asSeen));
  });

  test("finds the same through the search endpoint", async () => {
    const fetch = calling(createSearchHandler(server()));
    const found = search(remote({ url: SERVER }), fixture.query, { ...fixture.options, fetch });
    expect(await found.all()).toEqual(await run(fixture).all());
  });
});
