import { lazyPattern } from "@fossick/core/internal";
import type SearchableMap from "minisearch/SearchableMap";
import { type LocalDocument, passagesOf } from "./documents.ts";
import { FieldIndex } from "./field-index.ts";

/** A sign with the word that it changes, as in `.NET`, or else a run of punctuation. */
const SIGNED_WORD = /* @__PURE__ */ lazyPattern("[.#@$][\\p{L}\\p{N}]+", "gu");
const PUNCTUATION = /* @__PURE__ */ lazyPattern("[^\\p{L}\\p{N}]+", "gu");

/** The documents and their words. What only some queries need is worked out when it is first asked for. */
export class DocumentIndex {
  readonly documents: LocalDocument[];
  readonly titles: FieldIndex = new FieldIndex();
  readonly bodies: FieldIndex = new FieldIndex();
  readonly #Tree: typeof SearchableMap;
  #tree: SearchableMap<true> | undefined;
  readonly #symbols: string[] = [];

  constructor(documents: LocalDocument[], Tree: typeof SearchableMap) {
    this.documents = documents;
    this.#Tree = Tree;
    for (const document of documents) {
      this.titles.add([document.title]);
      this.bodies.add(passagesOf(document));
    }
  }

  words(): Set<string> {
    return new Set([...this.titles.words(), ...this.bodies.words()]);
  }

  /** How many titles and bodies have a word. */
  spreadOf(word: string): number {
    return this.titles.spreadOf(word) + this.bodies.spreadOf(word);
  }

  wordsStartingWith(start: string): string[] {
    return [...this.#wordTree().atPrefix(start).keys()];
  }

  /** The words that are within so many insertions, deletions and changes of this one, each with its distance. */
  wordsNear(word: string, edits: number): { word: string; distance: number }[] {
    return [...this.#wordTree().fuzzyGet(word, edits)].map(([near, [, distance]]) => ({ word: near, distance }));
  }

  /** What the words of a document leave out: its punctuation and signed words, each once and in lower case. */
  symbolsOf(id: number): string {
    const known = this.#symbols[id];
    if (known !== undefined) return known;
    const document = this.documents[id] as LocalDocument;
    const text = [document.title, ...passagesOf(document)].join("\0").toLowerCase();
    const symbols = [...new Set([...(text.match(SIGNED_WORD()) ?? []), ...(text.match(PUNCTUATION()) ?? [])])].join(
      "\0",
    );
    this.#symbols[id] = symbols;
    return symbols;
  }

  #wordTree(): SearchableMap<true> {
    this.#tree ??= this.#Tree.from([...this.words()].map((word) => [word, true]));
    return this.#tree;
  }
}
