import { expect, test } from "vitest";
import { record, replay } from "./index.ts";

const SITE = "https://a.example";
const TEXT = "sea otters hold hands ".repeat(20);
/** They share their start, as signed tokens do. */
const token = (i: number) => `eyJhbGciOiJIUzI1NiJ9.${`${i}`.padStart(8, "0")}`;

interface Shape {
  url(i: number): string;
  reply?(i: number): Response;
}

const SHAPES: Record<string, Shape> = {
  "pages that each set a cookie": {
    url: (i) => `${SITE}/?page=${i}`,
    reply: (i) => new Response(TEXT, { headers: { "set-cookie": `sid=${token(i)}` } }),
  },
  "tokens that a page hands out": {
    url: (i) => `${SITE}/?token=${token(i)}`,
    reply: (i) => new Response(token(i + 1)),
  },
  "repeats of one address with different keys": { url: (i) => `${SITE}/?key=${token(i)}` },
  "a secret inside every query": { url: (i) => `${SITE}/known-secret/?q=${i}+known-secret+${i}` },
};

async function cpuTime(work: () => unknown) {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

async function timesFor({ url, reply = () => new Response(TEXT) }: Shape, count: number) {
  let sent = 0;
  const recorder = record(async () => reply(sent++), { secrets: ["known-secret"] });
  for (let i = 0; i < count; i++) await recorder(url(i));
  const saving = await cpuTime(() => recorder.har());
  const har = recorder.har();
  const replaying = await cpuTime(async () => {
    const fetch = replay(har);
    for (const { request } of har.log.entries) await fetch(request.url.replaceAll(/REDACTED(?!-)/g, "another"));
  });
  return { saving, replaying };
}

// A cost that grew with the square would be 256 times as high.
test.each(Object.entries(SHAPES))(
  "16 times the %s take about 16 times as long",
  { timeout: 60_000 },
  async (_, shape) => {
    const few = await timesFor(shape, 100);
    const many = await timesFor(shape, 1600);
    expect(many.saving / few.saving).toBeLessThan(50);
    expect(many.replaying / few.replaying).toBeLessThan(50);
  },
);
