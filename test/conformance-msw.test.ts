// As a user's tests would run an engine: with no `fetch` option, and msw answering the global `fetch`.
import { search } from "@fossick/core";
import { conformanceChecks } from "@fossick/core/testing";
import { http } from "msw";
import { setupServer } from "msw/node";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { play, run, type Service } from "./support/fixture.ts";
import { fixtures } from "./support/fixtures.ts";

/** What answers every request, so that none can leave the process. */
let playing = play(() => Response.error());
const serve = (service: Service) => {
  playing = play(service);
};

const server = setupServer(
  http.all("*", async ({ request }) => {
    const { url, method, headers } = request;
    return playing(url, { method, headers, body: await request.text() });
  }),
);
beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
afterAll(() => server.close());

describe.each(fixtures)("%s", (_name, fixture) => {
  const { create, query, options, service, empty } = fixture;

  for (const check of conformanceChecks(create(), { query, options, empty: {} })) {
    test(check.name, async () => {
      serve(check.name.includes("no results") ? empty : service);
      await check.run();
      expect(playing.sent).not.toEqual([]);
    });
  }

  test("finds what it finds through the fetch option", async () => {
    serve(service);
    expect(await search(create(), query, { ...options, pace: false }).all()).toEqual(await run(fixture).all());
  });

  test("reports the service's failure", async () => {
    serve(() => new Response("Oops", { status: 500 }));
    await expect(search(create(), query, { pace: false, retries: 0 }).all()).rejects.toMatchObject({ code: "http" });
  });
});
