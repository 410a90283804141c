import type { CatalogueEntry } from "../kit/index.ts";
import { discourse } from "./discourse.ts";
import { type GithubOptions, github } from "./github.ts";
import { hackerNews } from "./hacker-news.ts";
import { stackExchange } from "./stack-exchange.ts";

export const hackerNewsEntry: CatalogueEntry = {
  name: "hackerNews",
  group: "forums",
  summary: "Stories on Hacker News",
  terms: "10,000 requests an hour for each IP address.",
  evidence: { recordings: "2018-11 to 2026-07" },
  knownQuery: "javascript",
  create: ({ url }) => hackerNews({ url }),
};

export const stackExchangeEntry: CatalogueEntry = {
  name: "stackExchange",
  group: "forums",
  summary: "Questions on Stack Overflow, or another Stack Exchange site",
  variables: ["STACKEXCHANGE_SITE"],
  terms:
    "300 requests a day and 25 pages a query, or 10,000 a day with a key. Content is CC BY-SA and needs attribution. No total.",
  evidence: { recordings: "2013-10 to 2026-10" },
  knownQuery: "javascript",
  create: ({ url, env }) =>
    stackExchange({ url, site: env?.STACKEXCHANGE_SITE || undefined, apiKey: env?.STACKEXCHANGE_API_KEY }),
};

export const discourseEntry: CatalogueEntry = {
  name: "discourse",
  group: "forums",
  summary: "Posts on any Discourse forum",
  needsUrl: true,
  variables: ["DISCOURSE_USERNAME"],
  terms:
    "The forum's own; usually 15 searches a minute. Ten pages a query, and no total. Some forums challenge every program.",
  evidence: { recordings: "2026-10" },
  knownQuery: "help",
  create: ({ url = "", env }) => discourse({ url, apiKey: env?.DISCOURSE_API_KEY, username: env?.DISCOURSE_USERNAME }),
};

export const githubEntry: CatalogueEntry = {
  name: "github",
  group: "forums",
  summary: "Repositories or issues on GitHub",
  variables: ["GITHUB_SEARCH_TYPE"],
  terms: "10 requests a minute, or 30 with a token. A query may have 256 characters and five operators.",
  evidence: { recordings: "2018-10 to 2026-07" },
  knownQuery: "javascript",
  create: ({ url, env }) =>
    github({ url, type: (env?.GITHUB_SEARCH_TYPE || undefined) as GithubOptions["type"], apiKey: env?.GITHUB_TOKEN }),
};

export const forumsEntries: CatalogueEntry[] = [hackerNewsEntry, stackExchangeEntry, discourseEntry, githubEntry];
