// A PDF has only bits of text at positions. Here they become lines, in the order in which a person reads them.

/** What PDF.js gives for a bit of text. */
export interface TextItem {
  str: string;
  transform: number[];
  width: number;
  fontName: string;
  dir: string;
}

/** Text on one baseline. Positions are in points along and across the text, so they hold on a page that is turned. */
export interface Line {
  text: string;
  left: number;
  right: number;
  /** It grows down the page. */
  baseline: number;
  size: number;
  /** `undefined` if it has several. */
  font: string | undefined;
  /** In degrees. */
  angle: number;
  isRightToLeft: boolean;
}

/** Gaps, in times the size of the text. */
const SPACE = 0.15;
const LEAST_GUTTER = 0.9;
const SAME_BASELINE = 0.6;
/** Lines of prose are longer than the cells of a table. */
const SHORTEST_COLUMN_LINE = 20;
const FEWEST_COLUMN_LINES = 3;
/** Three columns take two cuts. */
const MOST_CUTS = 2;
const GUTTERS_TRIED = 40;

export const median = (numbers: number[]): number =>
  [...numbers].sort((one, other) => one - other)[numbers.length >> 1] ?? 0;

/** The value that the most text has. */
export function commonest<T>(lines: Line[], valueIn: (line: Line) => T): T | undefined {
  const lengths = new Map<T, number>();
  for (const line of lines) lengths.set(valueIn(line), (lengths.get(valueIn(line)) ?? 0) + line.text.length);
  return [...lengths].sort(([, one], [, other]) => other - one)[0]?.[0];
}

function toLine({ str, transform: [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0], width, fontName, dir }: TextItem): Line {
  const turn = Math.atan2(b, a);
  const left = x * Math.cos(turn) + y * Math.sin(turn);
  return {
    text: str,
    left,
    right: left + width,
    baseline: x * Math.sin(turn) - y * Math.cos(turn),
    size: Math.abs(d * Math.cos(turn) - c * Math.sin(turn)),
    font: fontName,
    angle: Math.round((turn * 180) / Math.PI),
    isRightToLeft: dir === "rtl",
  };
}

/** A raised or lowered number would otherwise run into the one before it, so that 10³ became 103. */
function jointOf(line: Line, next: Line, gap: number): string {
  if (gap > SPACE * Math.min(line.size, next.size)) return " ";
  const isRaised = next.size < line.size * 0.85 && next.baseline < line.baseline - line.size * 0.2;
  return isRaised && /\d/.test(line.text.slice(-1)) && /^[-−\d]/.test(next.text) ? "^" : "";
}

/** Joins neighbours on a baseline, unless more than `widestGap` lies between them. */
function joinLines(parts: Line[], widestGap: number): Line[] {
  const lines: Line[] = [];
  for (const next of parts) {
    const line = lines.at(-1);
    const size = Math.max(line?.size ?? 0, next.size);
    const gap = line ? Math.max(next.left - line.right, line.left - next.right) : Infinity;
    const isBeside = line?.angle === next.angle && Math.abs(next.baseline - line.baseline) < size * SAME_BASELINE;
    if (!line || !isBeside || gap > widestGap * size) {
      lines.push({ ...next });
      continue;
    }
    const joint = jointOf(line, next, gap);
    if (next.text.length > line.text.length) Object.assign(line, { size: next.size, baseline: next.baseline });
    if (next.font !== line.font) line.font = undefined;
    line.text += joint + next.text;
    line.left = Math.min(line.left, next.left);
    line.right = Math.max(line.right, next.right);
  }
  return lines;
}

const isProse = (lines: Line[]): boolean =>
  lines.filter(({ text }) => text.length >= SHORTEST_COLUMN_LINE).length >=
  Math.max(FEWEST_COLUMN_LINES, lines.length / 2);

/** Where a column of prose begins that has another beside it. */
function gutterOf(lines: Line[]): number | undefined {
  const starts = new Map<number, number>();
  for (const { left } of lines) starts.set(Math.floor(left), (starts.get(Math.floor(left)) ?? 0) + 1);
  const likeliest = [...starts].sort(([, one], [, other]) => other - one).slice(0, GUTTERS_TRIED);
  let best: { gutter: number; crossing: number } | undefined;
  for (const [start] of likeliest) {
    const gutter = start - 1;
    const before = lines.filter(({ right }) => right <= gutter);
    const after = lines.filter(({ left }) => left >= gutter);
    const crossing = lines.length - before.length - after.length;
    if (crossing < (best?.crossing ?? Infinity) && isProse(before) && isProse(after)) best = { gutter, crossing };
  }
  return best?.gutter;
}

/** Most files have one column's text before the next's, and are left as they are. Some go across the page. */
function inColumns(lines: Line[], cuts = MOST_CUTS): Line[] {
  const gutter = cuts > 0 ? gutterOf(lines) : undefined;
  if (gutter === undefined) return lines;
  const readsBackwards = commonest(lines, (line) => line.isRightToLeft);
  const crosses = ({ left, right }: Line): boolean => left < gutter && right > gutter;
  const isSecond = (line: Line): boolean => (readsBackwards ? line.right <= gutter : line.left >= gutter);
  // A line across the gutter, such as a title, ends the columns above it.
  const bands: Line[][] = [[]];
  for (const line of [...lines].sort((one, other) => one.baseline - other.baseline)) {
    if (crosses(line)) bands.push([line], []);
    else bands.at(-1)?.push(line);
  }
  const places = new Map(lines.map((line, index) => [line, index]));
  return bands.flatMap((band) => {
    band.sort((one, other) => (places.get(one) ?? 0) - (places.get(other) ?? 0));
    const [first, second] = [band.filter((line) => !isSecond(line)), band.filter(isSecond)];
    const areColumns = isProse(first) || isProse(second);
    return areColumns ? [...inColumns(first, cuts - 1), ...inColumns(second, cuts - 1)] : band;
  });
}

/** The lines of a page. Text that runs another way than most, such as a stamp in the margin, comes last. */
export function linesOf(items: TextItem[]): Line[] {
  const parts = joinLines(items.filter(({ str }) => str.trim() !== "").map(toLine), LEAST_GUTTER);
  const angle = commonest(parts, (line) => line.angle);
  const upright = inColumns(parts.filter((line) => line.angle === angle));
  return joinLines([...upright, ...parts.filter((line) => line.angle !== angle)], Infinity);
}
