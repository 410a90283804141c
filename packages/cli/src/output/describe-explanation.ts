import type { Explanation } from "@fossick/core";
import { paint, printable } from "./terminal.ts";

/** What `--explain` prints: each engine, with those inside it indented. */
export function describeExplanation(
  { engine, sent, parameters, local, lost, parts }: Explanation,
  indent = "",
): string {
  const facts = [
    ...(parts.length ? [] : [["sends", sent || "(no words)"]]),
    ...Object.entries(parameters)
      .filter(([, value]) => value !== undefined && !parts.length)
      .map(([name, value]) => ["parameter", `${name}=${value}`]),
    ...local.map((condition) => ["checks locally", condition]),
    ...lost.map((what) => ["loses", what]),
  ];
  return [
    `${indent}${paint("bold", engine)}\n`,
    ...facts.map(([label, text = ""]) => `${indent}  ${paint("dim", `${label}:`.padEnd(15))} ${printable(text)}\n`),
    ...parts.map((part) => describeExplanation(part, `${indent}  `)),
  ].join("");
}
