// The examples that the page opens with.
import { element, plain } from "./page.js";

const EXAMPLES = [
  ['"sea otter"', "a phrase"],
  ["otter -video", "without a word"],
  ["(kelp OR seaweed) forest", "either word"],
  ["title:otter", "in the title"],
  ["otter site:wikipedia.org", "by address"],
  ["otter lang:de after:2020", "by language and date"],
];
const LONG_WORD = /\p{L}{4,}/gu;

export function showExamples(list, examples = EXAMPLES) {
  const view = ([query, meaning]) =>
    element("button", { type: "button", value: query }, element("code", {}, query), element("span", {}, meaning));
  list.replaceChildren(...examples.map((example) => element("li", {}, view(example))));
}

/** Your own files may say nothing of otters, so these are made from their titles. `undefined` if there are too few. */
export async function examplesFrom(client) {
  // To exclude a word that no file has is to ask for them all.
  const sample = client.search("-zzzz", { limit: 30, pageSize: 30, retries: 0 });
  const titles = (await sample.all().catch(() => [])).map(({ title }) => plain(title).toLowerCase());
  const [first, second, third] = new Set(titles.flatMap((title) => title.match(LONG_WORD)?.at(-1) ?? []));
  if (!third) return undefined;
  const phrase = titles.find((title) => title.includes(" ") && !title.includes('"')) ?? first;
  return [
    [`"${phrase}"`, "a phrase"],
    [`${first} -${second}`, "without a word"],
    [`${second} OR ${third}`, "either word"],
    [`title:${third}`, "in the title"],
    [`${first.slice(0, 4)}*`, "by how a word begins"],
    [`${second} ${third}`, "the best matches first"],
  ];
}
