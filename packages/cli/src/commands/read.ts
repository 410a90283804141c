import { readPage, type WebPage } from "@fossick/reader";
import type { CommandLine } from "../command-line.ts";
import { readPageOptions } from "../network/read-options.ts";
import { withNetwork } from "../network/with-network.ts";
import { chosenFormat } from "../output/formats.ts";
import { print } from "../output/streams.ts";
import { safeJson, UNPRINTABLE } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";

const OPENING_LENGTH = 1000;
/** Characters that would make links, code or HTML of a title. */
const MARKUP = /[\\`*[<]/g;

/** A file that was passed through gets no heading, so that JSON can be piped on. */
function withTitle({ title, markdown, mediaType }: WebPage): string {
  const hasTitle = /^# /m.test(markdown.slice(0, OPENING_LENGTH));
  return mediaType || hasTitle ? markdown : `# ${title.replace(MARKUP, "\\$&")}\n\n${markdown}`;
}

function asText(page: WebPage): string {
  const text = withTitle(page).replace(UNPRINTABLE, (character) => ("\n\t".includes(character) ? character : ""));
  return text.endsWith("\n") ? text : `${text}\n`;
}

export async function run({ words, flags }: CommandLine): Promise<number> {
  if (words.length > 0) throw new UsageError("--read takes one address, and no words.");
  const format = chosenFormat(flags);
  const options = readPageOptions(flags);
  const page = await withNetwork(flags, [], (network) => readPage(flags.read ?? "", { ...network, ...options }));
  await print(format ? `${safeJson(page)}\n` : asText(page));
  return 0;
}
