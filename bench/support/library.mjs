// Documents of made-up words, whose frequencies follow Zipf's law as those of real words do.

const VOCABULARY = 200_000;
/** The commoner letters come first, and are drawn more often. */
const LETTERS = "etaoinsrhldcumfpgwybvk";

function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Each has a title of about 6 words, a text of about 150, and three fields to filter by. They have been through JSON, as if fetched. */
export function library(count) {
  const random = randomFrom(7);
  const below = (end) => Math.floor(random() * end);
  const zipf = (end) => Math.floor(end ** random()) - 1;
  const letter = () => LETTERS[Math.floor(random() ** 1.6 * LETTERS.length)];
  const words = Array.from({ length: VOCABULARY }, () => Array.from({ length: 3 + below(7) }, letter).join(""));
  const text = (length) => Array.from({ length }, () => words[zipf(VOCABULARY)]).join(" ");
  const documents = Array.from({ length: count }, (_, i) => ({
    url: `https://library.example/${i}/`,
    title: text(3 + below(7)),
    text: text(50 + below(201)),
    facts: { author: `Author ${zipf(500)}`, subjects: [`s${zipf(60)}`, `t${zipf(60)}`], year: 1950 + below(75) },
  }));
  return JSON.parse(JSON.stringify(documents));
}

/** One, two and three words in turn, each time from one document, so that common words come as often as they are used. */
export function queriesOver(documents, count) {
  const random = randomFrom(11);
  const anyOf = (list) => list[Math.floor(random() * list.length)];
  return Array.from({ length: count }, (_, i) => {
    const words = anyOf(documents).text.split(" ");
    return Array.from({ length: 1 + (i % 3) }, () => anyOf(words)).join(" ");
  });
}
