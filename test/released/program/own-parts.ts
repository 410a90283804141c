// A user's pacer, stores, parser and fetch, with no more members than the release asked for.
import type { CacheStore, CoolDown, Fetch, MarkupNode, Pacer, Parsers } from "fossick";

export class LoggingPacer implements Pacer {
  readonly turns: [host: string, interval: number][] = [];
  readonly coolDowns = new Map<string, CoolDown>();

  async reserve(host: string, interval: number): Promise<number> {
    this.turns.push([host, interval]);
    return 1;
  }
  getCoolDown(key: string): CoolDown | undefined {
    return this.coolDowns.get(key);
  }
  setCoolDown(key: string, { code, until }: CoolDown): void {
    this.coolDowns.set(key, { code, until });
  }
}

export class SlowStore implements CacheStore {
  readonly entries = new Map<string, { value: string; ttl: number }>();

  async get(key: string): Promise<string | null> {
    return this.entries.get(key)?.value ?? null;
  }
  async set(key: string, value: string, ttl: number): Promise<void> {
    this.entries.set(key, { value, ttl });
  }
}

export const mapStore: CacheStore = new Map<string, string>();

const fixedNode: MarkupNode = {
  select: (selector) => (selector === "a" ? [fixedNode] : []),
  text: () => "From the user's parser",
  attribute: (name) => (name === "href" ? "/parsed" : undefined),
  outerHtml: () => "<a></a>",
};

export const parsers: Parsers = { html: () => fixedNode, xml: async () => fixedNode };

/** Plays the services of own-engines.ts. */
export const services: Fetch = async (address: string, init: RequestInit) => {
  const { host, pathname, searchParams } = new URL(address);
  if (pathname === "/session") return new Response(init.method);
  if (host === "archive.example") return new Response(`<p><a href="/${searchParams.get("after")}">Otter</a></p>`);
  if (searchParams.get("q") === "forbidden") return new Response("captcha");
  const total = searchParams.get("q") === "zebra" ? 0 : 5;
  const skip = Number(searchParams.get("skip"));
  const all = Array.from({ length: total }, (_, i) => ({ url: `/${i + 1}`, title: `Otter ${i + 1}`, stars: i }));
  return Response.json({ items: all.slice(skip, skip + Number(searchParams.get("take"))), total });
};
