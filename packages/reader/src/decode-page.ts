// Many older pages name no encoding, name it too late, or say UTF-8 when they are not in it.
import { decode } from "@fossick/core/request";

const SAMPLE_BYTES = 65_536;
const LATE_DECLARATION = /<meta[^<>]{0,200}charset\s*=\s*["']?([\w-]+)/i;
const PAGE_LANGUAGE = /<html[^<>]{0,500}\blang\s*=\s*["']?([a-z]{2})\b/i;
const NOT_ASCII = /[^\0-\x7f]/g;
const SHIFT_TO_JAPANESE = "\x1b$B";

const KANA = /[ぁ-んァ-ン]/g;
const RUSSIAN = /[оеаинтсрвлкмдпу]{2,}/g;

/** The commonest letters of each language, which its text is full of only when it is decoded rightly. */
const COMMON_LETTERS: [encoding: string, letters: RegExp][] = [
  ["shift_jis", KANA],
  ["euc-jp", KANA],
  ["euc-kr", /[이다는의에을를가고하한지로기서은사도리자어시대수인있니습들나]/g],
  ["gbk", /[的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能，。]/g],
  ["big5", /[的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能，。]/g],
  ["windows-1251", RUSSIAN],
  ["koi8-r", RUSSIAN],
  ["windows-1253", /[αάοόιίεέτνσςηήυρπκμλ]{2,}/g],
  ["windows-1255", /[יוהלארמתבשנם]{2,}/g],
  ["windows-1256", /[اليمونرتبةعد]{2,}/g],
];
const LEAST_COMMON_SHARE = 0.4;

/** The languages whose usual encoding differs from windows-1252 in too few letters to tell, or has no entry above. */
const BY_LANGUAGE: [encoding: string, languages: string][] = [
  ["windows-1250", "bs cs hr hu pl ro sk sl"],
  ["windows-1254", "az tr"],
  ["windows-1257", "et lt lv"],
  ["windows-874", "th"],
];

const count = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, "").length;

const decodeAs = (bytes: Uint8Array, encoding: string): string => decode(bytes, `charset=${encoding}`);

/** A few damaged bytes among sound ones are no reason to doubt the encoding. */
function isMisread(text: string): boolean {
  if (!text.includes("\ufffd")) return false;
  return count(text, /\ufffd/g) * 3 > count(text, NOT_ASCII);
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    // As a stream, so that a last character that was cut in two is let pass.
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

function byLetters(bytes: Uint8Array): string | undefined {
  // What comes before the first such byte may be a long script.
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const candidates = COMMON_LETTERS.map(([encoding, letters]) => {
    const text = decodeAs(sample, encoding);
    const bytesEach = sample.length > text.length ? 2 : 1;
    const share = (count(text, letters) - count(text, /\ufffd/g)) / count(text, NOT_ASCII);
    // By chance, one of two bytes is far more often a common letter than both together are.
    return { encoding, share: share * bytesEach ** 2 };
  });
  const [best] = candidates.sort((one, other) => other.share - one.share);
  return best && best.share >= LEAST_COMMON_SHARE ? best.encoding : undefined;
}

/** `text` is what the declared encoding makes of `bytes`. If that is garbled, they are read in the likeliest one. */
export function decodePage(text: string, bytes: Uint8Array): string {
  // It uses only the bytes of ASCII, so nothing in it looks damaged.
  if (text.includes(SHIFT_TO_JAPANESE) && count(text, NOT_ASCII) === 0) return decodeAs(bytes, "iso-2022-jp");
  if (!isMisread(text) || isUtf8(bytes)) return text;
  const head = text.slice(0, SAMPLE_BYTES);
  const declared = LATE_DECLARATION.exec(head)?.[1];
  const asDeclared = declared && !/^utf/i.test(declared) ? decodeAs(bytes, declared) : text;
  if (!isMisread(asDeclared)) return asDeclared;
  const language = PAGE_LANGUAGE.exec(head)?.[1]?.toLowerCase();
  const usual = BY_LANGUAGE.find(([, languages]) => language && languages.includes(language))?.[0];
  return decodeAs(bytes, usual ?? byLetters(bytes) ?? "windows-1252");
}
