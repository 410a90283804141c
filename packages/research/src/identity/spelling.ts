/** How many letters from the start two words have in common. */
function commonStart(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

const areSwappedAt = (at: number, one: string, other: string): boolean =>
  one[at] === other[at + 1] && one[at + 1] === other[at];

/** Whether adding, dropping or changing a letter, or swapping two, makes one word the other. They agree before `at`. */
function isOneSlipAway(one: string, other: string, at = commonStart(one, other)): boolean {
  if (one.length > other.length) return one.slice(at + 1) === other.slice(at);
  if (one.length < other.length) return one.slice(at) === other.slice(at + 1);
  const after = at + (areSwappedAt(at, one, other) ? 2 : 1);
  return one.slice(after) === other.slice(after);
}

function isTwoSlipsAway(one: string, other: string, at: number): boolean {
  const restMatches = (skipInOne: number, skipInOther: number): boolean =>
    isOneSlipAway(one.slice(at + skipInOne), other.slice(at + skipInOther));
  return (
    restMatches(1, 0) || restMatches(0, 1) || restMatches(1, 1) || (areSwappedAt(at, one, other) && restMatches(2, 2))
  );
}

/**
 * Whether two words are one, but for a typing slip or a regional spelling. Opposites mostly differ at the start, as
 * "typical" and "atypical" or "hyperglycemia" and "hypoglycemia" do, so the start must agree.
 */
export function isRespelling(one: string, other: string): boolean {
  if (one === other) return true;
  const length = Math.min(one.length, other.length);
  if (length < 5 || Math.abs(one.length - other.length) > 2) return false;
  const agreed = commonStart(one, other);
  if (agreed === 0) return false;
  const isNear = length >= 8 && agreed >= 4 ? isTwoSlipsAway(one, other, agreed) : isOneSlipAway(one, other, agreed);
  return isNear && !/\d/.test(one + other);
}

/** Where British and American spelling part: "haem", "oestrogen", "tumour", "randomized", "modelling". */
const SPELLED_TWO_WAYS = /[ao](?=e)|(?<=o)u(?=r)|l(?=l)/g;
export const evenSpelling = (words: string[]): string =>
  words.join("").replace(SPELLED_TWO_WAYS, "").replaceAll("z", "s");

/** The words of a text. Mark a call at the top of a file as pure, or it stays in bundles that don't use it. */
export const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));
