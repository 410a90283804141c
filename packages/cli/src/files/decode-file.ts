import { isAscii, isUtf8 } from "node:buffer";
import { decode } from "@fossick/core/internal";
import { UsageError } from "../problems.ts";

export interface DecodedFile {
  text: string;
  /** Set where the encoding had to be guessed: the end of a sentence about the file. */
  doubt?: string;
}

const DECLARATION = /<(?:meta[^<>]{1,200}charset|\?xml[^<>]{1,200}encoding)\s*=\s*["']?([\w-]+)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: padding, a terminal's colours and DOS's end-of-file mark
const LEFTOVERS = /\0|\x1b\[[\d;]{0,20}m|\x1a$/g;

function encodingNamed(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function checkEncoding(label: string | undefined): void {
  if (label && !encodingNamed(label)) {
    throw new UsageError(`--encoding ${label} is not known. Give a name such as windows-1251 or shift_jis.`);
  }
}

/** By the byte-order mark, or else by the zero bytes of spaces and line ends, which all fall on one side. */
function utf16Of(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 2);
  if (mark === "fffe" || mark === "feff") return mark === "fffe" ? "utf-16le" : "utf-16be";
  const head = bytes.subarray(0, 4096);
  const zeros = (side: number): number => head.filter((byte, i) => !byte && i % 2 === side).length;
  if (!head.includes(0) || bytes.length % 2) return undefined;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < head.length / 32) return undefined;
  return odd > 8 * even ? "utf-16le" : even > 8 * odd ? "utf-16be" : undefined;
}

/** A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString("latin1", 0, 65_536).replace(/<!--.*?(-->|$)/gs, "");
  const encoding = encodingNamed(DECLARATION.exec(head)?.[1]);
  return encoding?.startsWith("utf-") ? undefined : encoding;
}

function decodeBytes(bytes: Buffer, encoding: string | undefined, markup: boolean): DecodedFile {
  const as = (label: string): string => decode(bytes, `charset=${label}`);
  const wide = utf16Of(bytes);
  if (wide) return { text: as(wide) };
  // Editors save as UTF-8 and leave the old declaration in, and other encodings are hardly ever valid UTF-8.
  const known = isUtf8(bytes) && !isAscii(bytes) ? "utf-8" : (markup && declaredEncoding(bytes)) || encoding;
  if (known || isAscii(bytes)) return { text: as(known ?? "utf-8") };
  const text = as("utf-8");
  const [broken, sound] = [/\ufffd/g, /[^\p{ASCII}\ufffd]/gu].map((pattern) => text.match(pattern)?.length ?? 0);
  if (Number(sound) > Number(broken)) return { text, doubt: "has bytes that are not UTF-8, which were read as \ufffd" };
  return { text: as("windows-1252"), doubt: "is not UTF-8, so it was read as windows-1252; --encoding names another" };
}

/** A stray zero byte is no reason to refuse a file; in a binary one, control characters are everywhere. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 8192);
  const pieces = head.split(/[^\P{Cc}\s]+/u);
  return head.includes("\0") && (pieces.length - 1) * 30 > pieces.join("").length;
}

/** The text of a file as people save it, with `\n` for every line end. `undefined` if it is not text. */
export function decodeFile(bytes: Buffer, encoding?: string, markup = false): DecodedFile | undefined {
  const { text, doubt } = decodeBytes(bytes, encoding, markup);
  return isBinary(text) ? undefined : { text: text.replace(LEFTOVERS, "").replace(/\r+\n?/g, "\n"), doubt };
}
