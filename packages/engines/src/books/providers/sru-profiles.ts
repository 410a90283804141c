import { checkOption, type EngineOptions } from "../../kit/index.ts";

type IndexName = "any" | "title" | "author" | "publisher" | "subject" | "isbn" | "dewey" | "lcc" | "id";

/** Settings for `sru`. */
export interface SruOptions extends EngineOptions {
  /** The Library of Congress or the German National Library. Default: `"loc"`, unless `url` is given. */
  preset?: "loc" | "dnb";
  /** The server's name for MARCXML, UNIMARC or Dublin Core. Default: `"marcxml"`. */
  schema?: string;
  /** Default: `"1.1"`. */
  version?: "1.1" | "1.2";
  /**
   * The server's CQL indexes. Default: `dc.title`, `dc.creator`, `dc.publisher`, `dc.subject`, `bath.isbn`, and the
   * server's choice for `any`. `dewey` and `lcc` are served only if named. `id` finds a record by its id.
   * Set one to `undefined` if the server lacks it.
   */
  indexes?: Partial<Record<IndexName, string>>;
  /** The address of a record's own page, in which `{id}` or `{lccn}` stands for its number. */
  recordUrl?: string;
}

export type SruProfile = Required<Pick<SruOptions, "url" | "schema" | "version" | "indexes">> &
  Pick<SruOptions, "recordUrl">;

const PRESETS: Record<string, SruOptions & { url: string }> = {
  loc: {
    url: "https://lx2.loc.gov/sru/lcdb",
    indexes: { any: "cql.anywhere" },
    recordUrl: "https://lccn.loc.gov/{lccn}",
  },
  dnb: {
    url: "https://services.dnb.de/sru/dnb",
    schema: "MARC21-xml",
    indexes: { any: "woe", title: "tit", author: "per", publisher: "vlg", subject: "sw", isbn: "num" },
    recordUrl: "https://d-nb.info/{id}",
  },
};

export function sruProfile(options: SruOptions): SruProfile {
  const name = options.preset ?? (options.url ? undefined : "loc");
  checkOption(name === undefined || Object.hasOwn(PRESETS, name), "preset", '"loc" or "dnb"');
  const preset = name ? PRESETS[name] : undefined;
  return {
    url: options.url || `${preset?.url}`,
    schema: options.schema ?? preset?.schema ?? "marcxml",
    version: options.version ?? "1.1",
    indexes: {
      title: "dc.title",
      author: "dc.creator",
      publisher: "dc.publisher",
      subject: "dc.subject",
      isbn: "bath.isbn",
      ...preset?.indexes,
      ...options.indexes,
    },
    recordUrl: options.recordUrl ?? preset?.recordUrl,
  };
}
