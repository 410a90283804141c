import { expect, onTestFinished, test } from "vitest";
import { installPackage } from "./support/project.ts";
import { runScript } from "./support/scripts.ts";

test("Deno's KV keeps a text of many parts, one that shrinks, and refuses one that is too large", async () => {
  const project = installPackage();
  onTestFinished(project.remove);
  const file = project.write(
    "main.js",
    `import { denoKvStore } from "fossick/worker";
    const store = denoKvStore(await Deno.openKv(":memory:"));
    const outcomes = [(await store.get("key")) === undefined];
    for (const text of ["ラッコ".repeat(85_000), "otter", ""]) {
      await store.set("key", text, Infinity);
      await store.set("key and more", "other", 1000);
      outcomes.push((await store.get("key")) === text);
    }
    console.log(JSON.stringify([...outcomes, await store.set("key", "x".repeat(768_001), 1).catch(String)]));`,
  );
  const { stdout, stderr } = await runScript(project, "deno", file, { flags: ["--unstable-kv"] });
  expect([stderr, JSON.parse(stdout)]).toEqual(["", [true, true, true, true, expect.stringContaining("too large")]]);
});
