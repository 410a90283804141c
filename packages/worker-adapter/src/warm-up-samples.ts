// Made-up replies for `warmUp`. The more of an engine's code one of them runs, the less is left for the first search.

export interface Sample {
  type: string;
  text: string;
}

export const SAMPLE_QUERY = "sample words";

const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const SNIPPET = "Some <b>sample</b> words &amp; others&nbsp;&#8211; café…";

const addressOf = (n: number): string => `https://example.org/${n}`;

/** One result, marked up so that DuckDuckGo's, Bing's, Brave's, Mojeek's and Yahoo's readers all take it for theirs. */
const htmlResult = (n: number): string => `
  <li data-type="web" class="web-result b_algo snippet algo-sr"><!---->
    <div class="compTitle"><h2>
      <a class="result__a l1" href="${addressOf(n)}?a=1&amp;b=2"><div><h3 class="title">Sample words ${n}</h3></div></a>
    </h2></div>
    <div class="result__extras__url"><img src="icon.png" alt=""/><svg></svg><span>2024-03-05T10:00:00.0000000</span></div>
    <div class="b_caption generic-snippet compText"><p class="result__snippet content s">
      <span class="news_dt t-secondary fc-smoke">March 5, 2024</span> · ${SNIPPET}
    </p></div>
  </li>`;

const htmlPage = (): string => `<!DOCTYPE html><html><head><script>let a;</script><style>a {}</style></head><body>
  <div class="results"><span class="sb_count">About 1,230 results</span>
    <ol id="b_results" class="results-standard">${NUMBERS.map(htmlResult).join("")}</ol>
  </div>
  <form><input type="submit" value="Next"><input type="hidden" name="s" value="10"></form>
  <div id="pagination-snippet" class="pagination compPagination">
    <a class="sb_pagN" href="?first=11&amp;offset=1&amp;s=11&amp;b=11">Next</a>
  </div>
</body></html>`;

function wikiReply(): string {
  const search = NUMBERS.map((n) => ({ title: `Sample ${n}`, snippet: SNIPPET, timestamp: "2024-03-05T10:00:00Z" }));
  return JSON.stringify({ continue: { sroffset: 10 }, query: { searchinfo: { totalhits: 20 }, search } });
}

const rssItem = (n: number): string => `
  <item><title>Sample words ${n} - Paper</title><link>${addressOf(n)}</link><guid>${n}</guid>
    <description><![CDATA[${SNIPPET}]]></description><pubDate>Tue, 05 Mar 2024 10:00:00 GMT</pubDate>
    <source url="https://example.org/">Paper</source></item>`;

const atomEntry = (n: number): string => `
  <entry><title>Sample words ${n}</title><link rel="alternate" href="${addressOf(n)}"/><id>${addressOf(n)}</id>
    <summary>Words &amp; others</summary><published>2024-03-05T10:00:00Z</published>
    <author><name>A. Writer</name></author><category term="sample"/></entry>`;

const atomFeed = (): string => `<feed><totalResults>20</totalResults>${NUMBERS.map(atomEntry).join("")}</feed>`;

export const samples = (): Sample[] => [
  { type: "application/json; charset=utf-8", text: wikiReply() },
  { type: "application/xml; charset=utf-8", text: atomFeed() },
  { type: "application/xml; charset=utf-8", text: `<rss><channel>${NUMBERS.map(rssItem).join("")}</channel></rss>` },
  { type: "text/html; charset=utf-8", text: htmlPage() },
];
