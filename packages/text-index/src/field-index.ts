import { wordsOf } from "@fossick/core/internal";

/** How often something occurs, by the number of the document. */
export type Counts = Map<number, number>;

/** Everywhere that one word stands in a field. */
interface Posting {
  word: string;
  documents: number[];
  /** How often it is in each of `documents`. */
  counts: number[];
  /** Places in the run of all documents' words. */
  positions: number[];
}

/**
 * The words of one field of every document, with their positions. Words and phrases are both looked up here, so no
 * search reads a document's text.
 */
export class FieldIndex {
  /** How many words each document has. */
  readonly lengths: number[] = [];
  /** How many different ones. */
  readonly varieties: number[] = [];
  readonly #postings = new Map<string, Posting>();
  /** The word at each position. A gap ends each passage, so that no phrase spans two. */
  readonly #wordAt: (string | undefined)[] = [];
  readonly #documentAt: number[] = [];

  /** Adds the next document. */
  add(passages: string[]): void {
    const document = this.lengths.length;
    let length = 0;
    let variety = 0;
    for (const passage of passages) {
      for (const word of wordsOf(passage)) {
        const posting = this.#postingOf(word);
        if (posting.documents.at(-1) !== document) {
          posting.documents.push(document);
          posting.counts.push(0);
          variety++;
        }
        posting.counts[posting.counts.length - 1] = (posting.counts.at(-1) ?? 0) + 1;
        posting.positions.push(this.#wordAt.length);
        this.#wordAt.push(posting.word);
        this.#documentAt.push(document);
        length++;
      }
      this.#wordAt.push(undefined);
      this.#documentAt.push(document);
    }
    this.lengths.push(length);
    this.varieties.push(variety);
  }

  words(): Iterable<string> {
    return this.#postings.keys();
  }

  /** In how many documents a word is. */
  spreadOf(word: string): number {
    return this.#postings.get(word)?.documents.length ?? 0;
  }

  /** How often any of these words is in each document. */
  countAny(words: Iterable<string>): Counts {
    const total: Counts = new Map();
    for (const word of words) {
      const { documents = [], counts = [] } = this.#postings.get(word) ?? {};
      for (let i = 0; i < documents.length; i++) {
        const document = documents[i] ?? 0;

        total.set(document, (total.get(document) ?? 0) + (counts[i] ?? 0));
      }
    }
    return total;
  }

  /** How often each document has a row of words, for each place of which there may be several choices. */
  countRow(row: ReadonlySet<string>[]): Counts {
    const [first = new Set<string>()] = row;
    if (row.length <= 1) return this.countAny(first);
    const positionsByPlace = row.map((choices) =>
      [...choices].map((word) => this.#postings.get(word)?.positions ?? []),
    );
    const sizes = positionsByPlace.map((lists) => lists.reduce((sum, { length }) => sum + length, 0));
    const rarest = sizes.indexOf(Math.min(...sizes));
    const total: Counts = new Map();
    for (const positions of positionsByPlace[rarest] ?? []) {
      for (const position of positions) {
        const start = position - rarest;
        if (!row.every((choices, i) => choices.has(this.#wordAt[start + i] ?? ""))) continue;
        const document = this.#documentAt[position] ?? 0;
        total.set(document, (total.get(document) ?? 0) + 1);
      }
    }
    return total;
  }

  #postingOf(word: string): Posting {
    const known = this.#postings.get(word);
    if (known) return known;
    const posting = { word, documents: [], counts: [], positions: [] };
    this.#postings.set(word, posting);
    return posting;
  }
}
