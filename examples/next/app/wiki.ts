// Only the server imports this, so an engine's keys would stay there.
import { mediawiki, wikipedia } from "fossick/engines";

const { WIKI_URL } = process.env;

export const wiki = WIKI_URL ? mediawiki({ url: WIKI_URL }) : wikipedia();
