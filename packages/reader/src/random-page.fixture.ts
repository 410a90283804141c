// Seeded pages of the kind that make a reader slow: a few random scraps of markup, each repeated many times.

const OPENERS = [
  ..."a b blockquote button code dd del div form h1 h2 i li math msup ol p pre rt section span sub sup table td th tr ul".split(
    " ",
  ),
  ...[
    'a href="x"',
    'a href="#x"',
    "article",
    "br",
    "figcaption",
    "img alt=otter src=x",
    "main",
    "noscript",
    "svg",
    "title",
  ],
  ...[
    'div class="share comment signature"',
    'div id="meta-analysis"',
    'div class="caption credit"',
    "div hidden id=fold",
  ],
  ...[
    "button aria-expanded aria-controls=fold",
    'span class="ln sr-only"',
    'span class="katex-html vlist mfrac"',
    "h2 id=x",
  ],
  ...[
    "td colspan=20 rowspan=50",
    "ol start=999999999",
    "ol reversed type=a",
    "ol start=7",
    'code style="white-space:pre"',
    "div itemprop=articleBody",
  ],
];
const TEXTS = [
  ...[
    "The otters swam on through the kelp, and the tide went out behind them. ",
    " ",
    "\n",
    "1",
    "x",
    "&amp;",
    "\u202a",
  ],
  ...["*_[`<\\|~", "(", "`", "](", "a. ", '<a href="/news/more">The headline of another story</a>', "<tr><td>a<td>b"],
];
/** Each is a tag that is once in a page, around a value that grows with it. */
const LONG_TAGS = [
  (value: string) => `<base href="/${value}/">`,
  (value: string) => `<a href="/${value}">`,
  (value: string) => `<div class="language-${value}">`,
  (value: string) => `<div id="share-${value}">`,
  (value: string) => `<table><tr><th>a<th>b<tr><td rowspan=50><img src=x alt="${value}">`,
  () => '<meta property="og:type" content="article"><meta name="date" content="2024-03-05">',
];

/** The same seed gives the same scraps, whatever the number of `repeats`. */
export function randomPage(seed: number, repeats: number): string {
  let state = seed * 7919 + 1;
  function below(limit: number): number {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  }
  const pick = <T>(items: T[]): T => items[below(items.length)] as T;
  const several = (most: number, make: () => string): string => Array.from({ length: below(most + 1) }, make).join("");
  function scrap(depth = 0): string {
    if (depth > 2 || below(3) === 0) return pick(TEXTS);
    const tag = pick(OPENERS);
    return `<${tag}>${several(3, () => scrap(depth + 1))}${below(12) > 0 ? `</${tag.split(" ")[0]}>` : ""}`;
  }
  const part = (): string =>
    several(1, () => pick(LONG_TAGS)(pick(["d", "(", "["]).repeat(repeats * 10))) +
    several(3, () => `<${pick(OPENERS)}>`).repeat(pick([1, 1, 40])) +
    (scrap() + several(2, scrap.bind(null, 0))).repeat(repeats);
  return `<p>${TEXTS[0]}</p>${part()}${several(2, part)}`;
}
