// Many older pages name no encoding, name it too late, or say UTF-8 when they are not in it.
import { decode } from "@fossick/core/request";

const SAMPLE_BYTES = 65_536;
const UTF_16_SAMPLE_BYTES = 1024;
/** Control characters and those for private use, which a binary file read as UTF-16 is full of. */
const NEVER_IN_TEXT = /[^\t-\r -\udfff\uf900-\ufffc]/;
const LATE_DECLARATION = /<meta[^<>]{0,200}charset\s*=\s*["']?([\w-]+)/i;
const PAGE_LANGUAGE = /<html[^<>]{0,500}\blang\s*=\s*["']?([a-z]{2})\b/i;
const NOT_ASCII = /[^\0-\x7f]/g;
const SHIFT_TO_JAPANESE = "\x1b$B";

const KANA = /[ぁ-んァ-ン]/g;
/** Beside a letter of ASCII, they are more likely accented Latin ones that have been misread. */
const runsOf = (letters: string): RegExp => new RegExp(`(?<![A-Za-z])[${letters}]{2,}(?![A-Za-z])`, "g");
const RUSSIAN = runsOf("оеаинтсрвлкмдпу");

/** The commonest letters of each language, which its text is full of only when it is decoded rightly. */
const COMMON_LETTERS: [encoding: string, letters: RegExp][] = [
  ["shift_jis", KANA],
  ["euc-jp", KANA],
  ["euc-kr", /[이다는의에을를가고하한지로기서은사도리자어시대수인있니습들나]/g],
  ["gbk", /[的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能，。]/g],
  ["big5", /[的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能，。]/g],
  ["windows-1251", RUSSIAN],
  ["koi8-r", RUSSIAN],
  ["windows-1253", runsOf("αάοόιίεέτνσςηήυρπκμλ")],
  ["windows-1255", runsOf("יוהלארמתבשנם")],
  ["windows-1256", runsOf("اليمونرتبةعد")],
];
const LEAST_COMMON_SHARE = 0.4;

/** The accented letters of each language. Misread, a text has a mixture that belongs to none. */
const WESTERN_ALPHABETS = "àâçéèêëîïôùûüœ äöüßé áéíóúñüºª áàâãçéêíóôõúüºª àèéìíïòóùúç æøåéèêòô äåöõüéšž áéíóúýþæöðø";
const CENTRAL_ALPHABETS = "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ";
const OTHER_ALPHABETS: [encoding: string, alphabets: string][] = [
  ["windows-1250", CENTRAL_ALPHABETS],
  ["iso-8859-2", CENTRAL_ALPHABETS],
  ["windows-1254", "çğıİöşüâî"],
  ["windows-1257", "ąčęėįšųūž āčēģīķļņšūž"],
];
/** These languages have accents every few words, whereas English has a foreign name here and there. */
const ACCENTED_STRETCH = /[^\0-\x7f](?:[\0-\x7f]{0,40}[^\0-\x7f]){2,200}/g;
/** By how much another encoding must outdo windows-1252, which is far commoner. */
const LEAST_LEAD = 1.05;
/** Fewer kinds of letter may be signs: £ and ³ would pass for Polish. */
const FEWEST_KINDS = 3;

/** The usual encodings of languages that a page may say it is in. */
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

/** The accented letters that belong to the one alphabet that has most of them. */
function lettersOfOneAlphabet(text: string, alphabets: string): string[] {
  const accented = text.match(ACCENTED_STRETCH)?.join("").match(NOT_ASCII) ?? [];
  const lettersOf = (alphabet: string): string[] =>
    accented.filter((letter) => alphabet.includes(letter) || alphabet.includes(letter.toLowerCase()));
  const [most = []] = alphabets
    .split(" ")
    .map(lettersOf)
    .sort((one, other) => other.length - one.length);
  return most;
}

function byAlphabet(sample: Uint8Array): string {
  const western = lettersOfOneAlphabet(decodeAs(sample, "windows-1252"), WESTERN_ALPHABETS);
  let best = { encoding: "windows-1252", score: western.length * LEAST_LEAD };
  for (const [encoding, alphabets] of OTHER_ALPHABETS) {
    const letters = lettersOfOneAlphabet(decodeAs(sample, encoding), alphabets);
    const isVaried = new Set(letters).size >= FEWEST_KINDS;
    if (isVaried && letters.length > best.score) best = { encoding, score: letters.length };
  }
  return best.encoding;
}

/** In UTF-16, each space, digit and tag has a zero byte, always on the same side. */
function asUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, UTF_16_SAMPLE_BYTES);
  const zerosAt = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [first, second] = [zerosAt(0), zerosAt(1)];
  // Text of one byte a letter may have a stray zero.
  if (Math.abs(first - second) <= Math.max(1, sample.length / 100)) return undefined;
  const text = decodeAs(bytes, first > second ? "utf-16be" : "utf-16le");
  const opening = text.slice(0, UTF_16_SAMPLE_BYTES);
  return /[\s<]/.test(opening) && !NEVER_IN_TEXT.test(opening) ? text : undefined;
}

function byLetters(sample: Uint8Array): string | undefined {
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
  const wide = text.slice(0, UTF_16_SAMPLE_BYTES).includes("\0") ? asUtf16(bytes) : undefined;
  if (wide) return wide;
  // It uses only the bytes of ASCII, so nothing in it looks damaged.
  if (text.includes(SHIFT_TO_JAPANESE) && count(text, NOT_ASCII) === 0) return decodeAs(bytes, "iso-2022-jp");
  if (!isMisread(text) || isUtf8(bytes)) return text;
  const head = text.slice(0, SAMPLE_BYTES);
  const declared = LATE_DECLARATION.exec(head)?.[1];
  const asDeclared = declared && !/^utf/i.test(declared) ? decodeAs(bytes, declared) : text;
  if (!isMisread(asDeclared)) return asDeclared;
  const language = PAGE_LANGUAGE.exec(head)?.[1]?.toLowerCase();
  const usual = BY_LANGUAGE.find(([, languages]) => language && languages.includes(language))?.[0];
  // What comes before the first such byte may be a long script.
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  return decodeAs(bytes, usual ?? byLetters(sample) ?? byAlphabet(sample));
}
