// Where the five HTML engines keep their results, for every peer.
const parameter = (link, name) => new URL(link, "https://base.example").searchParams.get(name);

function fromBase64Url(data) {
  const bytes = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

/** `lead` is the badges and dates before a description, and `crumb` the address before a title. */
export const LAYOUTS = {
  duckduckgo: {
    result: ".web-result:not(.result--ad)",
    link: "a.result__a",
    description: ".result__snippet",
    target: (link) => parameter(link, "uddg") ?? link,
  },
  bing: {
    result: "#b_results > .b_algo",
    link: "h2 a",
    description: ".b_caption p, p[class*=b_lineclamp]",
    lead: ".algoSlug_icon, .news_dt",
    target: (link) => (link.includes("/ck/a?") ? fromBase64Url(parameter(link, "u").slice(2)) : link),
  },
  brave: {
    result: ".snippet[data-type=web]",
    link: "a.l1",
    title: ".l1 .title",
    description: ".generic-snippet .content",
    lead: ".t-secondary",
  },
  mojeek: { result: ".results-standard > li", link: "h2 a", description: "p.s" },
  yahoo: {
    result: ".algo-sr",
    link: ".compTitle a",
    title: "h3",
    crumb: "a > span",
    description: ".compText p",
    lead: ".fc-smoke",
    target: (link) => (link.includes("/RU=") ? decodeURIComponent(/\/RU=([^/]+)/.exec(link)[1]) : link),
  },
};
