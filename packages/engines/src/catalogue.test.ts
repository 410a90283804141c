import { search } from "@fossick/core";
import { describe, expect, test } from "vitest";
import { json, play } from "../../../test/support/fixture.ts";
import { catalogue } from "./catalogue.ts";

const keyed = catalogue().filter(({ create, needsUrl }) => !needsUrl && create({}).key?.missing);

describe.each(keyed)("$name", ({ name, create, variables }) => {
  const variable = create({}).key?.variable as string;
  const env = (value: string) => Object.fromEntries((variables ?? [variable]).map((each) => [each, value]));

  test.each([{}, env(" ")])("without its key, names the variable before any request", async (env) => {
    const fetch = play(() => json({}));
    await expect(search(create({ env }), "otter", { fetch }).first()).rejects.toMatchObject({
      code: "auth",
      engine: name,
      message: expect.stringContaining(variable),
    });
    expect(fetch.sent).toEqual([]);
  });

  test("takes its key from that variable", () => {
    expect(create({ env: env("https://value.example/") }).key?.missing).toBe(false);
  });
});
