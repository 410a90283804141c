import { readPdf } from "fossick/pdf";
import { passages, readPage } from "fossick/read";

/** Reads a page of the site at `url`, and tries what must fail. */
export async function reading(url) {
  const allowed = { allowPrivate: [url], pace: false };
  const codeOf = (page) => page.catch((error) => error.code);
  return {
    page: await readPage(`${url}/moved`, allowed),
    closed: await codeOf(readPage(`${url}/closed`, allowed)),
    pdf: await codeOf(readPage(`${url}/paper`, allowed)),
    passage: (await passages([await readPage(`${url}/paper`, { ...allowed, pdf: readPdf })], "grooming"))[0].url,
    cutShort: await codeOf(readPage(`${url}/cut`, { ...allowed, retries: 0 })),
    undeclared: (await readPage(`${url}/old`, allowed)).markdown,
    unallowed: await codeOf(readPage(`${url}/unallowed`)),
  };
}
