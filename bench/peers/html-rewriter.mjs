// A scraper as a user of Workers' own HTMLRewriter would write it. It runs only in workerd.
import { LAYOUTS } from "./layouts.mjs";

const NAMED = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: " " };

/** HTMLRewriter gives text as it is written. */
const decode = (text) =>
  text.replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (entity, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (NAMED[name] ?? entity),
  );

const plain = (text) => decode(text).replace(/\s+/g, " ").trim();

export async function withHtmlRewriter(engine, response) {
  const { result, link, title = link, description, target = (url) => url } = LAYOUTS[engine];
  const inside = (selectors) => selectors.replace(/(^|, )/g, `$1${result} `);
  const found = [];
  const gather = (field) => ({
    text({ text }) {
      found.at(-1)[field] += text;
    },
  });
  const rewriter = new HTMLRewriter()
    .on(result, { element: () => void found.push({ title: "", description: "" }) })
    .on(inside(link), {
      element(anchor) {
        found.at(-1).url ??= anchor.getAttribute("href");
      },
    })
    .on(inside(title), gather("title"))
    .on(inside(description), gather("description"));
  await rewriter.transform(response).arrayBuffer();
  return found.map((each) => ({
    url: target(decode(each.url)),
    title: plain(each.title),
    description: plain(each.description),
  }));
}
