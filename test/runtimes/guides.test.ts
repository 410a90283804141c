// The guides that have no page, followed as they are written. Their engines are given loopback addresses.
import { expect, onTestFinished, test, vi } from "vitest";
import { fixture as braveApi } from "../../packages/engines/src/web-api/brave-api.fixture.ts";
import { freePort } from "../support/debian.ts";
import { OFFLINE_WRANGLER, openGuide } from "./support/example.ts";
import { startServices } from "./support/services.ts";

test("the guide to an edge function keeps each tenant to their own notes, and the key on the server", async () => {
  const services = await startServices({ routes: { "/brave": braveApi.service } });
  onTestFinished(services.close);
  const port = await freePort();
  const replace = { 8787: port, "braveApi({": `braveApi({ url: "${services.url}/brave",`, 'KEY=""': 'KEY="paid-key"' };
  const guide = openGuide("edge-function.md", { env: OFFLINE_WRANGLER, replace });
  onTestFinished(guide.close);
  for (const command of ["npm init", "npm install"]) await guide.run(command);
  const worker = await guide.start("wrangler dev", port);
  await vi.waitFor(() => expect(worker.log()).toContain("Ready"), 120_000);

  const { command, stdout } = await guide.run("curl");
  const { results, warnings } = JSON.parse(stdout);
  expect([results[0].title, results[1].engine, warnings]).toEqual(["Otter count, north shore", "braveApi", []]);
  expect(stdout).not.toMatch(/south|paid-key/);
  expect(
    services.seen.map(({ headers }) => [headers.get("x-subscription-token"), headers.get("authorization")]),
  ).toEqual([["paid-key", null]]);
  expect(JSON.parse((await guide.shell(command.replace("north", "west"))).stdout).error.code).toBe("auth");
});

test("the guide to a daily script prints each result once", async () => {
  const items = [{ id: 1, subject: "Otter in the car park", opened: "2025-03-01" }];
  const find = ({ url }: { url: URL }) =>
    Response.json({ data: { items: items.slice(Number(url.searchParams.get("skip"))) } });
  const services = await startServices({ routes: { "/find": find } });
  onTestFinished(services.close);
  const replace = { "https://tickets.example": services.url, "arxiv()": `arxiv({ url: "${services.url}/arxiv" })` };
  const guide = openGuide("daily-script.md", { replace });
  onTestFinished(guide.close);
  for (const command of ["npm init", "npm install"]) await guide.run(command);

  const { command, stdout, stderr } = await guide.run("node news.mjs");
  expect(stdout.match(/^\w+/gm)?.sort()).toEqual([...Array(5).fill("arxiv"), "tickets"]);
  expect(stderr).toContain("tickets: can't honour sort newest");
  items.unshift({ id: 2, subject: "Otter in the lift", opened: "2025-03-02" });
  expect((await guide.shell(command)).stdout).toBe(`tickets: Otter in the lift ${services.url}/2\n`);
  expect((await guide.shell(command)).stdout).toBe("");
});
