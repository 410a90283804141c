import { inspect } from "node:util";
import { cached, explain } from "@fossick/core";
import { fallback, merge } from "@fossick/research";
import { record } from "@fossick/transport";
import { describe, expect, test } from "vitest";
import { createSearchHandler } from "../../packages/worker-adapter/src/index.ts";
import { type Fixture, html, json, play, run, SECRET, type Sent, type Service } from "../support/fixture.ts";
import { fixtures } from "../support/fixtures.ts";

/** Part of the marker that no escaping changes. */
const MARKER = /s3cret/i;
const keyed = fixtures.filter(([, fixture]) => fixture.create().secrets?.().includes(SECRET));

/** All that the service was sent, as a careless service or runtime would repeat it. */
const echo = ({ url, headers, params, json }: Sent) => JSON.stringify([url.href, [...headers], params, json]);
const inEveryField = (text: string) => ({
  error: { code: text, message: text, type: text, reason: text },
  message: text,
  detail: text,
  errors: [{ message: text }],
  error_name: text,
  error_message: text,
});

const failures: Record<string, Service> = {
  ...Object.fromEntries(
    [200, 400, 401, 402, 403, 404, 422, 429, 500].flatMap((status) => [
      [`HTTP ${status} that repeats the request`, (sent) => json(inEveryField(echo(sent)), status)],
      [`HTTP ${status} that names the key`, () => json(inEveryField(SECRET), status)],
    ]),
  ),
  "a page that repeats the request": (sent) => html(`<html>${echo(sent)}</html>`),
  "broken JSON": () => html(`{"key": ${SECRET}`),
  "a redirect loop": ({ url }) => html("", 302, { location: url.href }),
  "a network error that repeats the request": (sent) => {
    throw new TypeError("fetch failed", { cause: Object.assign(new Error(echo(sent)), { url: sent.url.href }) });
  },
  "a network error that holds the request in a field": (sent) => {
    throw Object.assign(new TypeError("fetch failed"), { request: echo(sent) });
  },
};

/** Everything that a search shows to the outside. */
async function exposed(fixture: Fixture, service: Service) {
  const seen: unknown[] = [];
  const store = new Map();
  const recorder = record(play(service));
  const engine = fixture.create();
  for (const each of [engine, merge([cached(fixture.create(), { store }), fallback([fixture.create()])])]) {
    const found = run(fixture, { engine: each, fetch: recorder, onEvent: (event) => seen.push(event) });
    seen.push(
      await found.nextResult().catch((error) => error),
      found.cursor,
      Buffer.from(found.cursor?.slice(8) ?? "", "base64url").toString(),
    );
    seen.push(await found.all().catch((error) => error), found.warnings, explain(each, fixture.query));
  }
  // Logging an engine must be safe too. Only its url is kept as the caller wrote it.
  seen.push({ ...engine, url: undefined });
  const handler = createSearchHandler({
    engines: [engine],
    origins: "*",
    fetch: play(service),
    pace: false,
    retries: 0,
  });
  const reply = await handler(new Request("https://endpoint.example/?q=otter"));
  return inspect([seen, store, recorder.har(), [...reply.headers], await reply.text()], {
    depth: 12,
    maxStringLength: null,
    maxArrayLength: null,
  });
}

test("every engine that takes a key is tried", () => {
  const namesOf = (list: typeof fixtures) => list.map(([, fixture]) => fixture.create().name);
  const taking = namesOf(fixtures.filter(([, fixture]) => fixture.create().key));
  expect(namesOf(keyed)).toEqual(expect.arrayContaining(taking));
  expect(taking.length).toBeGreaterThan(10);
});

describe.each(keyed)("%s shows its key nowhere", (_name, fixture) => {
  const leakIn = async (service: Service) =>
    (await exposed(fixture, service)).split("\n").filter((line) => MARKER.test(line));

  test("when all goes well", async () => {
    const found = run(fixture);
    await found.all();
    const sent = found.sent.map(
      (each) => echo(each) + atob(each.headers.get("authorization")?.match(/^Basic (.*)/)?.[1] ?? ""),
    );
    expect(sent.join()).toMatch(MARKER);
    expect(await leakIn(fixture.service)).toEqual([]);
  });

  test.each(Object.entries(failures))("on %s", async (_failure, service) => {
    expect(await leakIn(service)).toEqual([]);
  });
});
