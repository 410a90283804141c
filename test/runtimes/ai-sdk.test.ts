// The tools, as they are, in the AI SDK.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import { KEY, startWorld, type World } from "./support/mcp.ts";
import { installPackage, type Project, toolPath } from "./support/project.ts";
import { runScript } from "./support/scripts.ts";

let project: Project;
let world: World;

beforeAll(async () => {
  project = installPackage();
  symlinkSync(toolPath("ai"), join(project.folder, "node_modules/ai"));
  world = await startWorld();
});
afterAll(async () => {
  await world?.close();
  project?.remove();
});

test("a mock model is told of its bad argument, searches, and reads the page that it found", async () => {
  const { stdout, stderr } = await runScript(project, "node", "agent.js", { args: [world.url, KEY] });
  expect(stdout, stderr).not.toBe("");
  const { offered, heard } = JSON.parse(stdout);
  expect(offered.map(({ name }) => name)).toEqual(["search", "read_page", "find_book"]);
  expect(offered[0].inputSchema).toMatchObject({ required: ["query"], properties: { limit: { type: "integer" } } });
  expect(heard).toEqual([
    {
      type: "error-text",
      value: expect.stringContaining("engine is not valid. It must be one of braveApi, wikipedia."),
    },
    { type: "text", value: expect.stringContaining("1. Otter sleep") },
    { type: "text", value: expect.stringContaining("They wrap themselves in [kelp]") },
  ]);
  expect(stdout + stderr).not.toContain(KEY);
});

test("their types fit, and give the types of a call's arguments", async () => {
  const file = project.write(
    "typed.ts",
    `import { generateText } from "ai";
    import { searchTools } from "fossick/agents";
    import { wikipedia } from "fossick/engines";
    const { staticToolCalls } = await generateText({ model: "any", prompt: "", tools: searchTools({ engines: [wikipedia()] }) });
    for (const call of staticToolCalls) {
      if (call.toolName === "read_page") call.input.url satisfies string;
      // @ts-expect-error Holds only if the types are not "any".
      if (call.toolName === "search") call.input.url;
    }`,
  );
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", file];
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(await runProgram(process.execPath, [tsc, ...flags], { cwd: project.folder })).toMatchObject({
    code: 0,
    stdout: "",
  });
});
