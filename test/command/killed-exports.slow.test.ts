import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runProgram } from "../support/command.ts";
import { libraries } from "./libraries.ts";
import { CLEAN_ENV, CLI, run, start } from "./support.ts";

const PAGES = 12;
const countsIn = (stderr: string) => stderr.split("\n").filter((line) => / records? /.test(line));

function seeded(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

const FORMATS = [[], ["--json"], ["--ndjson"], ["--csv", "--bom"], ["--bibtex"], ["--ris"], ["--csl"]];

test.each(FORMATS.map((format, i) => [format, 7919 + i] as const))(
  "an export as %j that is killed at random moments ends as one that is not",
  async (format, seed) => {
    const random = seeded(seed);
    const { args, north, south, cwd } = await libraries(PAGES * 50);
    const to = (name: string) => [...args, ...format, "--out", join(cwd, name)];
    const whole = await run(to("whole"));
    north.answered.length = south.answered.length = 0;

    const KILLS = 4;
    for (let kill = 0; kill < KILLS; kill++) {
      const { child, ended } = start([...to("parts"), "--resume"]);
      let requestsToGo = 1 + random(6);
      const signal = random(3) === 0 ? "SIGINT" : "SIGKILL";
      north.onRequest = south.onRequest = () => {
        if (--requestsToGo === 0) setTimeout(() => child.kill(signal), random(15));
      };
      await ended;
    }
    north.onRequest = south.onRequest = () => {};
    const last = await run([...to("parts"), "--resume"]);

    expect([last.code, countsIn(last.stderr)]).toEqual([0, countsIn(whole.stderr)]);
    expect(countsIn(whole.stderr)).toHaveLength(3);
    expect(readFileSync(join(cwd, "parts"), "utf8")).toBe(readFileSync(join(cwd, "whole"), "utf8"));
    // Only a page that was on its way is fetched again.
    for (const { answered } of [north, south]) expect(answered.length).toBeLessThanOrEqual(PAGES + KILLS);
  },
);

// A limit on the size of files fails a write as a full disk does.
test.runIf(process.platform === "linux")("an export that runs out of room can be resumed", async () => {
  const { args, cwd } = await libraries(PAGES * 50);
  await run([...args, "--out", "whole.json"], { cwd });
  const limited = ["-c", 'ulimit -f 60; exec "$@"', "sh", process.execPath, CLI, ...args, "--out", "parts.json"];
  const stopped = await runProgram("sh", limited, { cwd, env: CLEAN_ENV });
  expect(stopped).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/--resume.*can't be written: file too large/s),
  });
  expect((await run([...args, "--out", "parts.json", "--resume"], { cwd })).code).toBe(0);
  expect(readFileSync(join(cwd, "parts.json"), "utf8")).toBe(readFileSync(join(cwd, "whole.json"), "utf8"));
});
