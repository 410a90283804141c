import type { CatalogueEntry } from "../kit/index.ts";
import { googleBooksEntry } from "./providers/google-books.ts";
import { isbndbEntry } from "./providers/isbndb.ts";
import { openLibraryEntry } from "./providers/open-library.ts";
import { sruEntry } from "./providers/sru.ts";

/** The book providers, by name. They are apart from the other engines, so that importing those does not load them. */
export const bookCatalogue = (): CatalogueEntry[] => [openLibraryEntry, isbndbEntry, googleBooksEntry, sruEntry];
