import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { decode } from "@fossick/core/request";
import { describeError } from "../describe-error.ts";
import { UsageError } from "../problems.ts";

const LARGEST = 2 ** 28;

/** The bytes of a file that the user named; `-` is stdin. */
export async function readNamedFile(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > LARGEST) throw new Error("it is over 256 MiB");
      chunks.push(chunk);
    }
  } catch (error) {
    throw new UsageError(`${path} can't be read: ${describeError(error)}.`);
  }
  return Buffer.concat(chunks);
}

export interface DecodedFile {
  text: string;
  /** Set where the encoding had to be guessed: the end of a sentence about the file. */
  doubt?: string;
}

/** `<meta charset="…">` or `<?xml encoding="…"?>`. */
const DECLARATION = /<(?:meta[^<>]{1,200}charset|\?xml[^<>]{1,200}encoding)\s*=\s*["']?([\w-]+)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: padding, a terminal's colours and DOS's end-of-file mark
const LEFTOVERS = /\0|\x1b\[[\d;]{0,20}m|\x1a$/g;
/** A run of them, apart from white space. */
const CONTROL_CHARACTERS = /[^\P{Cc}\s]+/u;

function encodingNamed(label: string | undefined): string | undefined {
  try {
    return label ? new TextDecoder(label).encoding : undefined;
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
  if (mark === "fffe") return "utf-16le";
  if (mark === "feff") return "utf-16be";
  const head = bytes.subarray(0, 4096);
  if (!head.includes(0) || bytes.length % 2 === 1) return undefined;
  const evenZeros = head.filter((byte, i) => byte === 0 && i % 2 === 0).length;
  const oddZeros = head.filter((byte, i) => byte === 0 && i % 2 === 1).length;
  if (Math.max(evenZeros, oddZeros) < head.length / 32) return undefined;
  if (oddZeros > 8 * evenZeros) return "utf-16le";
  if (evenZeros > 8 * oddZeros) return "utf-16be";
  return undefined;
}

/** A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString("latin1", 0, 65_536).replace(/<!--.*?(-->|$)/gs, "");
  const encoding = encodingNamed(DECLARATION.exec(head)?.[1]);
  return encoding?.startsWith("utf-") ? undefined : encoding;
}

/** The encoding, if it needn't be guessed. */
function knownEncoding(bytes: Buffer, given: string | undefined, isMarkup: boolean): string | undefined {
  const utf16 = utf16Of(bytes);
  if (utf16) return utf16;
  const isPlain = isAscii(bytes);
  // Editors save as UTF-8 and leave the old declaration in, and other encodings are hardly ever valid UTF-8.
  if (!isPlain && isUtf8(bytes)) return "utf-8";
  const declared = isMarkup ? declaredEncoding(bytes) : undefined;
  return declared ?? given ?? (isPlain ? "utf-8" : undefined);
}

const decodeAs = (bytes: Buffer, label: string): string => decode(bytes, `charset=${label}`);

/** UTF-8 with some damage, if most of what is not ASCII reads as that, or else windows-1252. */
function guess(bytes: Buffer): DecodedFile {
  const text = decodeAs(bytes, "utf-8");
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  const sound = text.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0;
  if (sound > broken) return { text, doubt: "has bytes that are not UTF-8, which were read as \ufffd" };
  const doubt = "is not UTF-8, so it was read as windows-1252; --encoding names another";
  return { text: decodeAs(bytes, "windows-1252"), doubt };
}

/** A stray zero byte is no reason to refuse a file; in a binary one, control characters are everywhere. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 8192);
  if (!head.includes("\0")) return false;
  const readable = head.split(CONTROL_CHARACTERS);
  const breaks = readable.length - 1;
  return breaks * 30 > readable.join("").length;
}

/** The text of a file as people save it, with `\n` for every line end. `undefined` if it is not text. */
export function decodeFile(bytes: Buffer, encoding?: string, isMarkup = false): DecodedFile | undefined {
  const known = knownEncoding(bytes, encoding, isMarkup);
  const { text, doubt }: DecodedFile = known ? { text: decodeAs(bytes, known) } : guess(bytes);
  if (isBinary(text)) return undefined;
  return { text: text.replace(LEFTOVERS, "").replace(/\r+\n?/g, "\n"), doubt };
}
