export const SENTENCES =
  "Sea otters wrap themselves in kelp so that they don't drift away while they sleep, and they groom for hours a day. ";

export const html = (body: string, head = "") =>
  `<!doctype html><html><head><title>Otters</title>${head}</head><body>${body}</body></html>`;

export const reply = (body: BodyInit | null, type = "text/html", status = 200) =>
  new Response(body, { status, headers: { "content-type": type } });

export const redirect = (location: string) => new Response(null, { status: 302, headers: { location } });

/** A `fetch` that sends nothing. It answers from `pages`, by address, and lists what it was asked for. */
export function stubSite(pages: Record<string, (init: RequestInit) => Response>) {
  const asked: string[] = [];
  const fetch = async (url: string, init: RequestInit) => {
    asked.push(url);
    return pages[url]?.(init) ?? reply("Not found", "text/plain", 404);
  };
  return { asked, options: { fetch, pace: false, retries: 0 } };
}
