// Pages that stand in for the one that was asked for. Only a short page is suspected, so that an article about bot
// walls, or one with a captcha under its comment form, is still read.
import { SearchError } from "@fossick/core";
import { isWall } from "@fossick/core/request";
import { type Element, find, remove, textOf } from "../tree.ts";
import { isClutterByKind, isClutterByName } from "./clutter.ts";
import { parsePage } from "./parse-page.ts";
import { weigh } from "./weigh.ts";

const LONGEST_WALL = 1500;
const LONGEST_NOTICE = 300;

const ASKS_FOR_A_HUMAN = [
  /\b(?:verify|verifying|confirm|prove|making sure) (?:that )?you(?: are|['’]re) (?:a )?(?:human|not a (?:ro)?bot)/i,
  /\bare you a (?:human|bot|robot)\b/i,
  /\b(?:solve|complete) (?:the|this|a) (?:following )?(?:challenge|captcha|security check)/i,
  /\b(?:checking your browser|unusual traffic|flagged as (?:being )?suspicious)/i,
];
const FORM = /<form[\s>]/i;
/** A captcha beside such a field guards a form for messages, and not the page. */
const MESSAGE_FIELD = /<input\s[^<>]{0,300}type=["']?email|<textarea(?![^<>]{0,300}captcha)[\s>]/i;

/** A firewall's refusal asks for nothing, but gives a number to quote to the site's owner. */
const REFUSAL = /\b(?:access denied|you have been blocked|request (?:was )?(?:blocked|rejected|unsuccessful))\b/i;
const CASE_NUMBER = /\b(?:reference|(?:incident|ray|request|support) id)\b(?: is)?[\s:#*\\]{1,8}[a-f]*\d[\w.-]{5}/i;

const ASKS_FOR_SCRIPTS = [
  /\b(?:enable|requires?|needs?|without|turn on) (?:\w+ ){0,3}javascript\b/i,
  /\bjavascript (?:is |must be )?(?:required|disabled|enabled|not )/i,
  /^\W*(?:loading|please wait)(?: \w+){0,2}\W*$/i,
];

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

interface Suspect {
  html: string;
  title: string;
  markdown: string;
  hasScripts: boolean;
}

/** A wall shows two of three signs: a captcha's markup, a demand for a human, and next to nothing else. */
export function isBotWall({ html, title, markdown, hasScripts }: Suspect): boolean {
  if (markdown.length > LONGEST_WALL) return false;
  const isSaid = (words: RegExp): boolean => words.test(title) || words.test(markdown);
  if (isSaid(REFUSAL) && CASE_NUMBER.test(textOf(parsePage(html).root))) return true;
  const asksForHuman = ASKS_FOR_A_HUMAN.some(isSaid);
  const isBare = markdown.length <= LONGEST_NOTICE;
  const needsScripts = hasScripts && ASKS_FOR_SCRIPTS.some((demand) => demand.test(markdown));
  const canBeAnswered = hasScripts || FORM.test(html);
  if (asksForHuman && (needsScripts || (isBare && canBeAnswered))) return true;
  const isSuspect = asksForHuman || (isBare && !MESSAGE_FIELD.test(html));
  return isSuspect && isWall({ text: html, headers: new Headers() });
}

function isPlaceholder(text: string): boolean {
  if (text.length > LONGEST_NOTICE) return false;
  return text === "" || ASKS_FOR_SCRIPTS.some((demand) => demand.test(text));
}

/** What a site has around every page. A small page may have its few sentences in a header, or under any class. */
function isFrame(element: Element, parent: Element): boolean {
  if (element.name === "noscript" || isClutterByKind(element, parent)) return true;
  const mayBeFrame = element.name === "header" || isClutterByName(element, parent);
  return mayBeFrame && !find(element, ({ name }) => name === "p");
}

/** Whether a page that has scripts shows only a notice or its site's frame until they fill it. */
export function isShell(html: string, markdown: string): boolean {
  if (markdown.length > LONGEST_NOTICE) return false;
  if (isPlaceholder(markdown)) return true;
  // Choosing the content has cut into the first tree.
  const { root } = parsePage(html);
  weigh(root);
  remove(root, isFrame);
  return isPlaceholder(textOf(root).trim()) && !find(root, ({ name }) => name === "img");
}
