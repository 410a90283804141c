import { SearchError } from "@fossick/core";

export const ANOTHER_SOURCE = "Open it in a browser, or read another source.";

export const botWall = (): SearchError =>
  new SearchError("blocked", "the site sent a challenge for humans in place of the page", {
    remedy: ANOTHER_SOURCE,
  });

export const scriptShell = (): SearchError =>
  new SearchError("unsupported", "the page has no content until its scripts run", {
    remedy: ANOTHER_SOURCE,
  });

export const noText = (): SearchError =>
  new SearchError("parse", "the page has no text", { remedy: "Check the url, or read another source." });

export const onlyLeadsTo = (target: URL): SearchError =>
  new SearchError("parse", `the page only leads on to ${target.href}`, { remedy: "Read that address instead." });
