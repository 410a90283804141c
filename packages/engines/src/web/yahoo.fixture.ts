import { type Fixture, html, numbers } from "../../../../test/support/fixture.ts";
import { htmlPage } from "../../../../test/support/html-page.ts";
import { yahoo } from "./yahoo.ts";

const wrapped = (url: string) =>
  `https://r.search.yahoo.com/_ylt=A;_ylu=B/RV=2/RE=1/RO=10/RU=${encodeURIComponent(url).replaceAll("%2B", "+")}/RK=2/RS=C-`;

const result = (n: number, url = `https://example.org/c++/${n}?a=%20`) => `<li><div class="dd algo algo-sr">
  <div class="compTitle"><a href="${wrapped(url)}"><div><span>Example</span>example.org › ${n}</div><h3><span>Otter café ${n}</span></h3></a></div>
  <div class="compText"><p><span class="fc-smoke">${n % 2 ? "Mar 2, 2026" : "2 days ago"} · </span> Otters &amp; <b>rivers</b></p></div></div></li>`;

const nothing = () => html(htmlPage('<div class="dd zrp"><p>We did not find results for: <b>otter</b>.</p></div>'));

export const fixture: Fixture = {
  create: () => yahoo(),
  query: "otter",
  service({ params }) {
    const start = Number(params.b ?? 1);
    if (start > 5) return nothing();
    const [kind, b] = start > 2 ? ["prev", 1] : ["next", start + 3];
    return html(
      htmlPage(`<ol>${result(0, "https://www.bing.com/aclick?ld=1")}${numbers(start - 1, 3, 5)
        .map((n) => result(n))
        .join("")}</ol>
        <div class="compPagination"><a class="${kind}" href="https://search.yahoo.com/search;_ylt=A?p=otter&amp;b=${b}&amp;pz=7">More</a></div>`),
    );
  },
  empty: nothing,
};
