import { anySiteEntries } from "./any-site/entries.ts";
import { forumsEntries } from "./forums/entries.ts";
import type { CatalogueEntry } from "./kit/catalogue-entry.ts";
import { listingsEntries } from "./listings/entries.ts";
import { newsEntries } from "./news/entries.ts";
import { referenceEntries } from "./reference/entries.ts";
import { researchEntries } from "./research/entries.ts";
import { scrapingEntries } from "./scraping/entries.ts";
import { webEntries } from "./web/entries.ts";
import { webApiEntries } from "./web-api/entries.ts";

/**
 * The engines that can be chosen by name. Importing this brings them all into a bundle. See also `bookCatalogue`.
 *
 * @example catalogue().find(({ name }) => name === "braveApi")?.create({ env: process.env });
 */
export const catalogue = (): CatalogueEntry[] =>
  [
    webEntries,
    webApiEntries,
    newsEntries,
    referenceEntries,
    researchEntries,
    forumsEntries,
    listingsEntries,
    anySiteEntries,
    scrapingEntries,
  ].flat();
