import type { Hit, Result } from "@fossick/core";
import { asId, asList, asNumber, asRecord, asText, asTexts, isoDate, stripMarkdown } from "../kit/index.ts";
import { excerpt, type Post } from "./post.ts";

/** Its `title` is `owner/name`, and `changed` is the last push. */
export interface GithubRepository extends Result {
  /** The user or organisation that owns it. */
  author?: string;
  stars?: number;
  forks?: number;
  programmingLanguage?: string;
  /** Its topics. */
  tags?: string[];
  /** An SPDX identifier, such as `MIT`. */
  license?: string;
  archived?: boolean;
  homepageUrl?: string;
}

/** Its `tags` are its labels, and its `votes` its thumbs up. */
export interface GithubIssue extends Post {
  /** As `owner/name`. */
  repository?: string;
  number?: number;
  /** `open` or `closed`. */
  state?: string;
  pullRequest?: boolean;
}

const commonFields = (item: Record<string, unknown>): Hit => ({
  url: asText(item.html_url),
  id: asId(item.id),
  published: isoDate(item.created_at),
  changed: isoDate(item.pushed_at ?? item.updated_at),
  raw: item,
});

/** Owners often leave out the scheme, which would make their address a path on the API's host. */
function withScheme(address: string | undefined): string | undefined {
  if (!address) return undefined;
  return /^https?:/i.test(address) ? address : `https://${address}`;
}

export function toRepository(item: Record<string, unknown>): Hit<GithubRepository> {
  const license = asText(asRecord(item.license).spdx_id);
  return {
    ...commonFields(item),
    title: asText(item.full_name),
    description: asText(item.description),
    author: asText(asRecord(item.owner).login),
    stars: asNumber(item.stargazers_count),
    forks: asNumber(item.forks_count),
    programmingLanguage: asText(item.language),
    tags: asTexts(item.topics),
    license: license === "NOASSERTION" ? undefined : license,
    archived: typeof item.archived === "boolean" ? item.archived : undefined,
    homepageUrl: withScheme(asText(item.homepage)),
  };
}

export const toIssue = (item: Record<string, unknown>): Hit<GithubIssue> => ({
  ...commonFields(item),
  title: asText(item.title),
  description: excerpt(stripMarkdown(asText(item.body) ?? "")),
  author: asText(asRecord(item.user).login),
  votes: asNumber(asRecord(item.reactions)["+1"]),
  replies: asNumber(item.comments),
  tags: asTexts(asList(item.labels).map((label) => asRecord(label).name)),
  repository: asText(item.repository_url)?.split("/").slice(-2).join("/"),
  number: asNumber(item.number),
  state: asText(item.state),
  pullRequest: Boolean(item.pull_request),
});
