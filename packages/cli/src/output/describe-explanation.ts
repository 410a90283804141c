import type { Explanation } from "@fossick/core";
import { paint, printable } from "./terminal.ts";

const LABEL_WIDTH = 15;

function factsOf({ sent, parameters, local, lost, notes = [], parts }: Explanation): { label: string; text: string }[] {
  const facts = [];
  // An engine made of others sends nothing itself.
  if (parts.length === 0) {
    facts.push({ label: "sends", text: sent || "(no words)" });
    for (const [name, value] of Object.entries(parameters)) {
      if (value !== undefined) facts.push({ label: "parameter", text: `${name}=${value}` });
    }
  }
  for (const text of local) facts.push({ label: "checks locally", text });
  for (const text of lost) facts.push({ label: "loses", text });
  for (const text of notes) facts.push({ label: "notes", text });
  return facts;
}

/** What `--explain` prints: each engine, with those inside it indented. */
export function describeExplanation(explanation: Explanation, indent = ""): string {
  const facts = factsOf(explanation).map(
    ({ label, text }) => `${indent}  ${paint("dim", `${label}:`.padEnd(LABEL_WIDTH))} ${printable(text)}\n`,
  );
  const parts = explanation.parts.map((part) => describeExplanation(part, `${indent}  `));
  return [`${indent}${paint("bold", explanation.engine)}\n`, ...facts, ...parts].join("");
}
