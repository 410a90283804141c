import { bing, brave, duckduckgo, mojeek, yahoo } from "../../dist/engines.js";
import { withCheerio } from "../peers/cheerio.mjs";
import { withNodeHtmlParser } from "../peers/node-html-parser.mjs";
import { pageSource } from "../support/pages.mjs";
import { parseRace } from "../support/parse-race.mjs";
import { judged, ms, report } from "../support/table.mjs";

const times = await parseRace([duckduckgo, bing, brave, mojeek, yahoo], {
  cheerio: withCheerio,
  "node-html-parser": withNodeHtmlParser,
});

const against = (peer, atLeast) =>
  judged(`HTML to results, ${pageSource} pages: speed against ${peer}`, times[peer] / times.fossick, {
    unit: "×",
    atLeast,
    beside: `${ms(times.fossick)} to ${ms(times[peer])}`,
  });

report([against("cheerio", [4, 10]), against("node-html-parser", [1.3, 3])]);
