import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { range } from "../../support/listing.ts";
import { expectPaced } from "./pacing.ts";
import type { Services } from "./services.ts";

export const TYPING_INTERVAL = 1000;
const VISITORS = 50;
/** For a busy machine, and for a Worker to notice that a visitor has hung up. Turns booked ahead would cost 150 s. */
const SLACK = 2000;

/** It resets the connection, since workerd takes one that is merely closed for a client that is still listening. */
async function askAndHangUp(url: string) {
  const request = get(url, { agent: false }).on("error", () => {});
  await new Promise((resolve) => request.once("finish", resolve));
  await sleep(150);
  if (!request.socket?.destroyed) request.socket?.resetAndDestroy();
}

/** Each key hangs up on the search before, and in the end the visitor leaves. */
async function typeAndLeave(url: string, visitor: number) {
  await sleep(visitor * 20);
  for (const typed of ["se", "sea", "seal"]) await askAndHangUp(`${url}q=${typed}+${visitor}`);
}

/** Fifty visitors type at endpoints whose engine takes one request a second, and one more stays for an answer. */
export async function checkTypingCrowd(urls: string[], services: Services) {
  const started = Date.now();
  await Promise.all(range(1, VISITORS).map((n) => typeAndLeave(urls[n % urls.length], n)));
  const asked = Date.now();
  const answer = await (await fetch(`${urls[0]}q=otter`)).json();
  const waited = Date.now() - asked;

  expect([answer.error, answer.results.length, answer.warnings]).toEqual([undefined, 5, []]);
  const { seen } = services;
  expectPaced(seen, started, TYPING_INTERVAL, seen.length);
  expect(seen.filter(({ time }) => time > asked).length).toBeLessThanOrEqual(2);
  expect(waited).toBeLessThan(TYPING_INTERVAL + SLACK);
  console.log(`${3 * VISITORS} searches abandoned, ${seen.length} requests sent, the last visitor waited ${waited} ms`);
}
