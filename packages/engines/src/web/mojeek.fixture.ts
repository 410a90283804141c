import { type Fixture, html, numbers } from "../../../../test/support/fixture.ts";
import { htmlPage } from "../../../../test/support/html-page.ts";
import { mojeek } from "./mojeek.ts";

const result = (n: number) => `<li class="r${n}"><a class="ob" href="https://example.org/${n}">example.org</a>
  <h2><a class="title" href="https://example.org/${n}">Otter café ${n}</a></h2><p class="s">Otters &amp; <strong>rivers</strong></p></li>`;

export const fixture: Fixture = {
  create: () => mojeek(),
  query: "otter",
  service({ params }) {
    const start = Number(params.s ?? 1);
    if (start > 5) return html(htmlPage('<div class="top-info"><p>Results from 5 in 0.25s</p></div>'));
    const [first, ...rest] = numbers(start - 1, 3, 5).map(result);
    const paging =
      start > 2
        ? '<li><a href="/search?q=otter&amp;s=1">Prev</a></li><li>Next</li>'
        : `<li>Prev</li><li><a href="/search?q=otter&amp;s=${start + 3}">Next</a></li>`;
    return html(
      htmlPage(`<p class="top-info spell">Did you mean 99 otters?</p>
        <div class="top-info"><p>Results ${start} to ${start + rest.length} from 5 in 12.25s</p></div>
        <ul class="results-standard">${first}</ul><ul class="results-standard">${rest.join("")}</ul>
        <div class="pagination"><ul>${paging}</ul></div>`),
    );
  },
  empty: () => html(htmlPage('<div class="results"><p>No pages found matching: <b>otter</b></p></div>')),
};
