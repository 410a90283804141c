/** How many letters from the start two words have in common. */
function commonStart(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

/** Whether adding, dropping, changing or swapping letters, at most `slips` times, makes one word the other. */
function isWithin(slips: number, one: string, other: string): boolean {
  if (one === other) return true;
  if (slips === 0 || Math.abs(one.length - other.length) > slips) return false;
  const at = commonStart(one, other);
  const restMatches = (skipInOne: number, skipInOther: number): boolean =>
    isWithin(slips - 1, one.slice(at + skipInOne), other.slice(at + skipInOther));
  const isSwapped = one[at] === other[at + 1] && one[at + 1] === other[at];
  return restMatches(1, 0) || restMatches(0, 1) || restMatches(1, 1) || (isSwapped && restMatches(2, 2));
}

/**
 * Whether two words are one, but for a typing slip or a regional spelling. Opposites mostly differ at the start, as
 * "typical" and "atypical" or "hyperglycemia" and "hypoglycemia" do, so the start must agree.
 */
export function isRespelling(one: string, other: string): boolean {
  if (one === other) return true;
  if (/\d/.test(one + other)) return false;
  const length = Math.min(one.length, other.length);
  const agreed = commonStart(one, other);
  if (length >= 8 && agreed >= 4) return isWithin(2, one, other);
  return length >= 5 && agreed >= 1 && isWithin(1, one, other);
}

/** Where British and American spelling part: "haem", "oestrogen", "tumour", "randomized", "modelling". */
const SPELLED_TWO_WAYS = /[ao](?=e)|(?<=o)u(?=r)|l(?=l)/g;
export const evenSpelling = (words: string[]): string =>
  words.join("").replace(SPELLED_TWO_WAYS, "").replaceAll("z", "s");

/** The words of a text. Mark a call at the top of a file as pure, or it stays in bundles that don't use it. */
export const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));
