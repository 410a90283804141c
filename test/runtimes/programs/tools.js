import { openLibrary } from "fossick/books";
import { braveApi, wikipedia } from "fossick/engines";

/** The tools' options, with every service at `url`. */
export const optionsFor = (url, apiKey) => ({
  engines: [braveApi({ url: `${url}/brave`, apiKey }), wikipedia({ url: `${url}/w/api.php` })],
  books: [openLibrary({ url })],
  read: { allowPrivate: [url] },
});
