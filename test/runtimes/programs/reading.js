import { readPage } from "fossick/read";

/** Reads a page of the site at `url`, and tries what must fail. */
export async function reading(url) {
  const allowed = { allowPrivate: [url], pace: false };
  const codeOf = (page) => page.catch((error) => error.code);
  return {
    page: await readPage(`${url}/moved`, allowed),
    closed: await codeOf(readPage(`${url}/closed`, allowed)),
    pdf: await codeOf(readPage(`${url}/paper`, allowed)),
    unallowed: await codeOf(readPage(`${url}/unallowed`)),
  };
}
