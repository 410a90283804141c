import { type Passage, passages, readPage, type WebPage } from "@fossick/reader";
import { escapeText } from "@fossick/reader/internal";
import type { CommandLine } from "../command-line.ts";
import { readPageOptions } from "../network/read-options.ts";
import { withNetwork } from "../network/with-network.ts";
import { chosenFormat } from "../output/formats.ts";
import { note, print } from "../output/streams.ts";
import { printable, safeJson, UNPRINTABLE } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";

const OPENING_LENGTH = 1000;

/** A file that was passed through gets no heading, so that JSON can be piped on. */
function withTitle({ title, markdown, mediaType }: WebPage): string {
  const hasTitle = /^# /m.test(markdown.slice(0, OPENING_LENGTH));
  return mediaType || hasTitle ? markdown : `# ${escapeText(printable(title))}\n\n${markdown}`;
}

const writePassage = ({ url, title, heading, text }: Passage): string =>
  `## ${escapeText(printable(heading || title))}\n\n<${url}>\n\n${text}`;

/** Only a file that was passed through still has such characters. */
function forTerminal(markdown: string): string {
  const text = markdown.replace(UNPRINTABLE, (character) => ("\n\t".includes(character) ? character : ""));
  return text.endsWith("\n") ? text : `${text}\n`;
}

async function printPassages(page: WebPage, question: string, asJson: boolean): Promise<number> {
  const found = await passages([page], question);
  if (asJson) await print(`${safeJson(found)}\n`);
  else if (found.length > 0) await print(forTerminal(found.map(writePassage).join("\n\n")));
  if (found.length === 0) note("No passage has a word of the question. Leave out --question to read the page.");
  return 0;
}

export async function run({ words, flags }: CommandLine): Promise<number> {
  if (words.length > 0)
    throw new UsageError('--read takes one address, and no words. For a question, use --question "…".');
  if (flags.question?.trim() === "") throw new UsageError("--question needs some words.");
  const asJson = Boolean(chosenFormat(flags));
  const options = readPageOptions(flags);
  const page = await withNetwork(flags, [], (network) => readPage(flags.read ?? "", { ...network, ...options }));
  if (flags.question !== undefined) return printPassages(page, flags.question, asJson);
  await print(asJson ? `${safeJson(page)}\n` : forTerminal(withTitle(page)));
  return 0;
}
