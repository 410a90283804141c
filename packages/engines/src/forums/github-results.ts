import type { Hit, Result } from "@fossick/core";
import { asId, asList, asNumber, asRecord, asText, asTexts, isoDate } from "../kit/index.ts";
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

const common = (item: Record<string, unknown>): Hit => ({
  url: asText(item.html_url),
  id: asId(item.id),
  published: isoDate(item.created_at),
  changed: isoDate(item.pushed_at ?? item.updated_at),
  raw: item,
});

export function toRepository(item: Record<string, unknown>): Hit<GithubRepository> {
  const license = asText(asRecord(item.license).spdx_id);
  const homepage = asText(item.homepage);
  return {
    ...common(item),
    title: asText(item.full_name),
    description: asText(item.description),
    author: asText(asRecord(item.owner).login),
    stars: asNumber(item.stargazers_count),
    forks: asNumber(item.forks_count),
    programmingLanguage: asText(item.language),
    tags: asTexts(item.topics),
    license: license === "NOASSERTION" ? undefined : license,
    archived: typeof item.archived === "boolean" ? item.archived : undefined,
    // Owners often leave out the scheme, which would make it a path on the API's host.
    homepageUrl: homepage && (/^https?:/i.test(homepage) ? homepage : `https://${homepage}`),
  };
}

export const toIssue = (item: Record<string, unknown>): Hit<GithubIssue> => ({
  ...common(item),
  title: asText(item.title),
  description: excerpt(item.body),
  author: asText(asRecord(item.user).login),
  votes: asNumber(asRecord(item.reactions)["+1"]),
  replies: asNumber(item.comments),
  tags: asTexts(asList(item.labels).map((label) => asRecord(label).name)),
  repository: asText(item.repository_url)?.split("/").slice(-2).join("/"),
  number: asNumber(item.number),
  state: asText(item.state),
  pullRequest: !!item.pull_request,
});
