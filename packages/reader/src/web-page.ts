/** A place that a link can lead to, as `#id`. */
export interface Anchor {
  /** An element's id, or in a PDF such as `page=3`. */
  id: string;
  /** Where it is in the page's `markdown`. */
  offset: number;
}

/** Makes a page of a PDF, as `readPdf` from `fossick/pdf` does. */
export type PdfReader = (bytes: Uint8Array, url: string, options: { signal?: AbortSignal }) => Promise<WebPage>;

/** A page as it was read: a plain object. A fact that the page doesn't state is left out. */
export interface WebPage {
  /** Its address, after any redirects. */
  url: string;
  /** Plain text. Where the page has no title, the name of its file or its host. */
  title: string;
  /** The main content, with absolute links. Text, Markdown and JSON stand here as they came. */
  markdown: string;
  /** Present only if the content was passed through: its type, such as `application/json`. */
  mediaType?: string;
  /** Several are joined with `; `. */
  author?: string;
  /** ISO 8601, as precise as the page gives it. */
  published?: string;
  /** A language code, such as `de` or `pt-BR`. */
  language?: string;
  /** The places in the content that a link can lead to, in order. */
  anchors?: Anchor[];
}
