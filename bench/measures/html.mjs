import { bing, brave, duckduckgo, mojeek, yahoo } from "../../dist/engines.js";
import { withCheerio } from "../peers/cheerio.mjs";
import { withNodeHtmlParser } from "../peers/node-html-parser.mjs";
import { pageSource } from "../support/pages.mjs";
import { parseRace } from "../support/parse-race.mjs";
import { report, timeBeside } from "../support/table.mjs";

const times = await parseRace([duckduckgo, bing, brave, mojeek, yahoo], {
  cheerio: withCheerio,
  "node-html-parser": withNodeHtmlParser,
});

const measure = `HTML to results on Node, ${pageSource} pages`;

report(["cheerio", "node-html-parser"].map((peer) => timeBeside(measure, times.fossick, peer, times[peer])));
