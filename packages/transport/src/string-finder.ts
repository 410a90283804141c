/** No shorter string can be looked for. */
export const SHORTEST_FINDABLE = 4;

export interface Occurrence {
  found: string;
  start: number;
  end: number;
}

/**
 * Gives a function that finds all of these strings in a text, in one pass however many they are: a recording may
 * have a new secret in every reply. Occurrences come from left to right, the longest first, and may overlap.
 */
export function stringFinder(strings: Iterable<string>): (text: string) => Generator<Occurrence> {
  const wanted = new Set(strings);
  const lengthsByOpening = new Map<string, Set<number>>();
  for (const string of [...wanted].sort((a, b) => b.length - a.length)) {
    const opening = string.slice(0, SHORTEST_FINDABLE);
    const lengths = lengthsByOpening.get(opening) ?? new Set();
    lengthsByOpening.set(opening, lengths.add(string.length));
  }

  return function* find(text) {
    if (wanted.size === 0) return;
    for (let start = 0; start + SHORTEST_FINDABLE <= text.length; start++) {
      const lengths = lengthsByOpening.get(text.slice(start, start + SHORTEST_FINDABLE));
      if (!lengths) continue;
      for (const length of lengths) {
        const found = text.slice(start, start + length);
        if (found.length === length && wanted.has(found)) yield { found, start, end: start + length };
      }
    }
  };
}
