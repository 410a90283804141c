const LONGEST_NAME = 40;

/** Insertions, deletions, changes and swaps that turn one word into the other. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= to.length; j++) {
      const change = at(i - 1, j - 1) + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwapped = from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const swap = isSwapped ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, change, swap));
    }
  }
  return at(from.length, to.length);
}

/** ` Did you mean …?`, or nothing if no name is close. */
export function didYouMean(typed: string, names: string[]): string {
  const word = typed.toLowerCase().slice(0, LONGEST_NAME);
  const letters = word.replace(/^-+/, "").length;
  const isStartOf = (name: string): boolean => letters > 2 && name.toLowerCase().startsWith(word);
  const [closest] = names
    .map((name) => ({ name, distance: editDistance(word, name.toLowerCase()) }))
    .filter(({ name, distance }) => distance <= letters / 3 || isStartOf(name))
    .sort((a, b) => a.distance - b.distance);
  return closest ? ` Did you mean ${closest.name}?` : "";
}
