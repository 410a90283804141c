// `fossick/pdf`: a PDF as Markdown. It is an entry of its own, since the parser is several times the size of the rest.

export { type ReadPdfOptions, readPdf } from "./read-pdf.ts";
