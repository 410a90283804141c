// Pages that stand in for the one that was asked for. Only a short page is suspected, so that an article about bot
// walls, or one with a captcha under its comment form, is still read.
import { isWall } from "@fossick/core/internal";

const LONGEST_WALL = 1500;
const LONGEST_NOTICE = 300;

const ASKS_FOR_A_HUMAN = [
  /\b(?:verify|verifying|confirm|prove|making sure) (?:that )?you(?: are|['’]re) (?:a )?(?:human|not a (?:ro)?bot)/i,
  /\bare you a (?:human|bot|robot)\b/i,
  /\b(?:solve|complete) (?:the|this|a) (?:following )?(?:challenge|captcha|security check)/i,
  /\b(?:checking your browser|unusual traffic|flagged as (?:being )?suspicious)/i,
];

const ASKS_FOR_SCRIPTS = [
  /\b(?:enable|requires?|needs?|without|turn on) (?:\w+ ){0,3}javascript\b/i,
  /\bjavascript (?:is |must be )?(?:required|disabled|enabled|not )/i,
  /^\W*(?:loading|please wait)(?: \w+){0,2}\W*$/i,
];

interface Suspect {
  html: string;
  title: string;
  markdown: string;
  hasScripts: boolean;
}

/** A wall shows two of three signs: a captcha's markup, a demand for a human, and next to nothing else. */
export function isBotWall({ html, title, markdown, hasScripts }: Suspect): boolean {
  if (markdown.length > LONGEST_WALL) return false;
  const asksForHuman = ASKS_FOR_A_HUMAN.some((demand) => demand.test(title) || demand.test(markdown));
  const isBare = markdown.length <= LONGEST_NOTICE;
  if (asksForHuman && hasScripts && (isBare || ASKS_FOR_SCRIPTS.some((demand) => demand.test(markdown)))) return true;
  return (asksForHuman || isBare) && isWall({ text: html, headers: new Headers() });
}

/** Whether this is all that a page shows before its scripts fill it. */
export function isPlaceholder(markdown: string): boolean {
  if (markdown.length > LONGEST_NOTICE) return false;
  return markdown === "" || ASKS_FOR_SCRIPTS.some((demand) => demand.test(markdown));
}
