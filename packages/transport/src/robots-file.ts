// Reads robots.txt, and matches its rules, as RFC 9309 has it.

interface Rule {
  allows: boolean;
  pattern: string;
}

interface Group {
  /** In lower case, each with the `Crawl-delay` that follows it, in seconds. */
  agents: Map<string, number | undefined>;
  rules: Rule[];
  /** A rule has come, even an empty one, so the next `User-agent` begins another group. */
  isClosed: boolean;
}

/** One site's rules. */
export interface RobotsFile {
  groups: Group[];
  /** About how much memory it keeps. */
  bytes: number;
}

// What they cost once they are read, beyond their text.
const BYTES_A_LINE = 100;
const BYTES_A_GROUP = 400;

const LINE_END = /\r\n?|\n/;
const PRODUCT_TOKEN = /^[\w.-]+|^\*(?!\S)/;
/** An escape, or a character that an address can't hold as it is. */
const ESCAPE_OR_UNSAFE = /%[\da-f]{2}|[^\w.~:/?@!$&()*+,;=-]/giu;
const NEEDS_NO_ESCAPE = /^[\w.~-]$/;

/** The name in a User-Agent, such as `fossick` of `fossick/1.0`. */
export const productToken = (userAgent: string): string | undefined => PRODUCT_TOKEN.exec(userAgent)?.[0];

function escapeAll(character: string): string {
  const bytes = Array.from(new TextEncoder().encode(character));
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

/** One spelling for the many that a path has: `/%7eann/café` is `/~ann/caf%C3%A9`. */
function respell(path: string): string {
  return path.replace(ESCAPE_OR_UNSAFE, (found) => {
    const isEscape = found.length === "%00".length;
    if (!isEscape) return escapeAll(found);
    const character = String.fromCharCode(Number.parseInt(found.slice(1), 16));
    return NEEDS_NO_ESCAPE.test(character) ? character : found.toUpperCase();
  });
}

/** An address inside a query is the same whether or not its colon and slashes are escaped. */
function withPlainQuery(path: string): string {
  const start = path.indexOf("?");
  if (start < 0) return path;
  return path.slice(0, start) + path.slice(start).replaceAll("%3A", ":").replaceAll("%2F", "/");
}

/** Only a final dollar sign is an anchor. */
function toPattern(value: string): string {
  const pattern = withPlainQuery(respell(value));
  return pattern.slice(0, -1).replaceAll("$", "%24") + pattern.slice(-1);
}

function matches(pattern: string, path: string): boolean {
  const isAnchored = pattern.endsWith("$");
  const [start = "", ...parts] = (isAnchored ? pattern.slice(0, -1) : pattern).split("*");
  if (!path.startsWith(start)) return false;
  if (isAnchored && parts.length === 0) return path === start;
  const ending = isAnchored ? (parts.pop() ?? "") : "";
  let reached = start.length;
  for (const part of parts) {
    const found = path.indexOf(part, reached);
    if (found < 0) return false;
    reached = found + part.length;
  }
  return path.slice(reached).endsWith(ending);
}

function readLine(line: string): { name: string; value: string } {
  const [record = ""] = line.split("#", 1);
  const [name = "", ...value] = record.split(":");
  return { name: value.length > 0 ? name.trim().toLowerCase() : "", value: value.join(":").trim() };
}

/** No line but a rule ends a group's list of names, not even a `Sitemap` or a `Crawl-delay`. */
export function parseRobots(text: string): RobotsFile {
  const groups: Group[] = [];
  const lines = text.split(LINE_END);
  let awaitingDelay: string[] = [];
  for (const line of lines) {
    const { name, value } = readLine(line);
    if (name === "user-agent" && groups.at(-1)?.isClosed !== false) {
      groups.push({ agents: new Map(), rules: [], isClosed: false });
      awaitingDelay = [];
    }
    const group = groups.at(-1);
    if (!group) continue;
    if (name === "user-agent") {
      const agent = productToken(value)?.toLowerCase() ?? "";
      group.agents.set(agent, group.agents.get(agent));
      awaitingDelay.push(agent);
    } else if (name === "allow" || name === "disallow") {
      group.isClosed = true;
      if (value !== "") group.rules.push({ allows: name === "allow", pattern: toPattern(value) });
    } else if (name === "crawl-delay" && Number(value) >= 0) {
      for (const agent of awaitingDelay.splice(0)) group.agents.set(agent, Number(value));
    }
  }
  const rules = groups.flatMap((group) => group.rules);
  const characters = rules.reduce((sum, { pattern }) => sum + pattern.length, text.length);
  return { groups, bytes: characters * 2 + lines.length * BYTES_A_LINE + groups.length * BYTES_A_GROUP };
}

/** Whether a robot may ask for a path and its query, and how many seconds it must leave between requests. */
export function consult({ groups }: RobotsFile, agent: string, path: string): { isAllowed: boolean; delay: number } {
  const isNamed = groups.some(({ agents }) => agents.has(agent.toLowerCase()));
  const name = isNamed ? agent.toLowerCase() : "*";
  const ownGroups = groups.filter(({ agents }) => agents.has(name));
  // In a pattern, a star or a dollar sign that stands for itself is escaped.
  const spelt = respell(path).replaceAll("*", "%2A").replaceAll("$", "%24");
  const spellings = [...new Set([spelt, withPlainQuery(spelt)])];

  let decisive: Rule = { allows: true, pattern: "" };
  for (const rule of ownGroups.flatMap(({ rules }) => rules)) {
    const longerBy = rule.pattern.length - decisive.pattern.length;
    const wouldWin = longerBy > 0 || (longerBy === 0 && rule.allows);
    if (wouldWin && spellings.some((spelling) => matches(rule.pattern, spelling))) decisive = rule;
  }
  const delay = ownGroups.reduce((longest, { agents }) => Math.max(longest, agents.get(name) ?? 0), 0);
  return { isAllowed: decisive.allows, delay };
}
