// Finds every regular expression in the source, and feeds it long runs of its own pieces.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support/command.ts";

const SIZE = 100_000;
/** A linear scan of SIZE characters takes about a millisecond of CPU, and a quadratic one a second or more. */
const BUDGET_MS = 250;
/** Only a script in a context can be stopped in the middle of a match. */
const context = createContext({ text: "" });

function patternsIn(path: string) {
  const found: string[] = [];
  const visit = (node: ts.Node) => {
    if (ts.isRegularExpressionLiteral(node)) found.push(node.text);
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "lazyPattern") {
      const [source, flags] = node.arguments.filter(ts.isStringLiteral).map(({ text }) => text);
      if (flags !== undefined) found.push(`${new RegExp(source, flags)}`);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, readFileSync(join(ROOT, "packages", path), "utf8"), ts.ScriptTarget.Latest));
  return found;
}

const patterns = readdirSync(join(ROOT, "packages"), { recursive: true, encoding: "utf8" })
  .filter((path) => /(?<!\.test|\.fixture|-cases)\.ts$/.test(path))
  .flatMap((path) => patternsIn(path).map((literal) => [path, literal]));

/** Units to repeat: a character of each class, and the pattern's own literal runs, alone and as it strings them. */
function unitsOf(literal: string) {
  const source = literal.slice(1, literal.lastIndexOf("/"));
  const spelled = source
    .replace(/\[\^(?:\\.|[^\]])*\]|\\p\{\w+\}|\\[wS]/g, "a")
    .replace(/\[(\\.|[^\]])(?:\\.|[^\]])*\]/g, "$1")
    .replace(/\\d/g, "1")
    .replace(/\\s/g, " ")
    .replace(/\\b|\(\?(?:[:=!]|<[=!])|\{[\d,]+\}|(?<!\\)[()^$*+?]|\\/g, "");
  const branches = spelled.split("|").filter(Boolean);
  const prefixes = branches.flatMap((branch) =>
    [1, 2, 3, 5, 8, 13, branch.length - 1].map((length) => branch.slice(0, length)),
  );
  return [...new Set([..." a1<>\"'&%-./:,\n(é", "a ", "1,", "<a ", ...prefixes])].filter(Boolean);
}

function slowInput(literal: string) {
  const units = unitsOf(literal);
  const inputs = [
    ...units.map((unit) => ["", unit]),
    ...units.filter(({ length }) => length > 1).flatMap((start) => [..." a1"].map((unit) => [start, unit])),
  ];
  const script = new Script(`text.replace(${literal}, "")`);
  for (const [start, unit] of inputs) {
    context.text = `${start}${unit.repeat(SIZE / unit.length)}\0`;
    const before = process.cpuUsage();
    try {
      script.runInContext(context, { timeout: 2000 });
    } catch {
      // A timeout is over the budget too.
    }
    if (process.cpuUsage(before).user / 1000 > BUDGET_MS)
      return `${JSON.stringify(start)} + ${JSON.stringify(unit)} repeated`;
  }
}

test("the check finds a quadratic pattern", () => expect(slowInput("/\\s+$/")).toBeDefined());

test("no regular expression is slow on pathological text", { timeout: 600_000 }, () => {
  expect(patterns.length).toBeGreaterThan(100);
  expect(patterns.some(([path, literal]) => path.startsWith("core") && literal.includes("\\p{L}"))).toBe(true);
  const slow = patterns.flatMap(([path, literal]) => {
    const input = slowInput(literal);
    return input ? `${path}: ${literal} on ${input}` : [];
  });
  expect(slow).toEqual([]);
});
