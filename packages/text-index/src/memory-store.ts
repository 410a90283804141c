import type { Field } from "@fossick/core";
import { sleep } from "@fossick/core/internal";
import { type Column, columnKey, readColumn } from "./columns.ts";
import { DETAILS, type DetailName, type LocalDocument, type Match } from "./documents.ts";
import { type Inverted, invert } from "./invert.ts";
import {
  type Measures,
  NAME_PARTS,
  type Spelling,
  type Store,
  spellingKeys,
  type WordTable,
  ZONE_COUNT,
} from "./store.ts";
import { mayBeMeant } from "./typos.ts";

/** The words that a typo may stand for, under each of their `spellingKeys`. */
export function listSpellings({ words, postingStarts }: WordTable): Map<string, Spelling[]> {
  const lists = new Map<string, Spelling[]>();
  for (const [i, text] of words.entries()) {
    const spread = (postingStarts[i * ZONE_COUNT + NAME_PARTS] ?? 0) - (postingStarts[i * ZONE_COUNT] ?? 0);
    if (spread === 0 || !mayBeMeant(text)) continue;
    const spelling = { text, spread };
    for (const key of spellingKeys(text)) {
      if (!lists.has(key)) lists.set(key, []);
      lists.get(key)?.push(spelling);
    }
  }
  return lists;
}

/** An index in memory. What only some queries need is worked out when it is first asked for. */
export class MemoryStore implements Store {
  readonly match: Match;
  readonly size: number;
  readonly #documents: LocalDocument[];
  #steps: Generator<number, Inverted> | undefined;
  readonly #columns = new Map<string, Column>();
  readonly #details = new Map<DetailName, string[]>();
  #inverted: Inverted | undefined;
  #spellings: Map<string, Spelling[]> | undefined;

  constructor(documents: LocalDocument[], match: Match) {
    this.match = match;
    this.size = documents.length;
    this.#documents = documents;
  }

  /**
   * Every search that waits for the index takes steps of the same work, so one that is aborted loses none of it, and
   * none waits on a promise of another's, which Workers would cancel.
   */
  async build(signal?: AbortSignal, onStep?: (done: number) => void): Promise<Inverted> {
    while (!this.#inverted) {
      const steps = this.#steps ?? invert(this.#documents, this.match);
      // A generator that has ended or thrown is of no more use, and would keep its scratch space.
      this.#steps = undefined;
      const step = steps.next();
      if (step.done) {
        this.#inverted = step.value;
      } else {
        this.#steps = steps;
        onStep?.(step.value);
        await sleep(0, [signal]);
      }
    }
    return this.#inverted;
  }

  async measures(): Promise<Measures> {
    return (await this.build()).measures;
  }

  async tables(): Promise<WordTable[]> {
    return [(await this.build()).table];
  }

  async positions(): Promise<Uint32Array> {
    return (await this.build()).positions;
  }

  async spellings(key: string): Promise<Spelling[]> {
    const { table } = await this.build();
    this.#spellings ??= listSpellings(table);
    return this.#spellings.get(key) ?? [];
  }

  async column(field: Field): Promise<Column> {
    const key = columnKey(field);
    const column = this.#columns.get(key) ?? readColumn(this.#documents, field);
    this.#columns.set(key, column);
    return column;
  }

  async detail(name: DetailName): Promise<(id: number) => string> {
    const known = this.#details.get(name) ?? new Array<string>(this.size);
    this.#details.set(name, known);
    return (id) => {
      known[id] ??= DETAILS[name](this.#documents[id] as LocalDocument, this.match);
      return known[id];
    };
  }

  async document(id: number): Promise<LocalDocument> {
    return this.#documents[id] as LocalDocument;
  }
}
