// Writes small PDFs, with text in a standard font at given positions.

export interface Text {
  text: string;
  x: number;
  /** From the top of the page. */
  y: number;
  size?: number;
  bold?: boolean;
}

/** Lines one below the other. An empty one is a gap between paragraphs. */
export const column = (lines: string[], x = 72, y = 120): Text[] =>
  lines.map((text, index) => ({ text, x, y: y + index * 12 })).filter(({ text }) => text);

const draw = ({ text, x, y, size = 10, bold }: Text): string =>
  `BT /${bold ? "B" : "R"} ${size} Tf ${x} ${792 - y} Td (${text.replace(/[\\()]/g, "\\$&")}) Tj ET`;

const font = (name: string): string =>
  `<< /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`;

/** A Japanese font that the file only names. */
const NAMED_FONT = `<< /Type /Font /Subtype /Type0 /BaseFont /Mincho /Encoding /90ms-RKSJ-H /DescendantFonts [<< /Type /Font
  /Subtype /CIDFontType0 /BaseFont /Mincho /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
  /FontDescriptor << /Type /FontDescriptor /FontName /Mincho /Flags 6 >> >>] >>`;

/** A page is its texts in the order of drawing, or its content stream. `trailer` has further entries for that. */
export function makePdf(pages: (Text[] | string)[], trailer = ""): Uint8Array<ArrayBuffer> {
  const fonts = `/Font << /R ${font("Helvetica")} /B ${font("Helvetica-Bold")} /J ${NAMED_FONT} >>`;
  const kids = pages.map((_, index) => `${3 + index * 2} 0 R`).join(" ");
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Kids [${kids}] /Count ${pages.length} /MediaBox [0 0 612 792] /Resources << ${fonts} >> >>`,
    ...pages.flatMap((page, index) => {
      const content = typeof page === "string" ? page : page.map(draw).join("\n");
      return [
        `<< /Type /Page /Parent 2 0 R /Contents ${4 + index * 2} 0 R >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let file = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${`${file.length}`.padStart(10, "0")} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  file += `${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Uint8Array.from(file, (character) => character.charCodeAt(0));
}

const LEFT = column([
  "Sea otters have no blubber, and depend on their",
  "coats to keep warm. We followed forty animals",
  "through two winters along the coast.",
  "",
  "Each otter was weighed every month. The thick-",
  "ness of its coat was measured with a well-known",
  "method, and the densest fur that we counted had",
]);
const RIGHT = column(
  [
    "about 140,000 hairs in a square centi-",
    "metre. Pups had fewer, and a coat that was well-",
    "known to float.",
    "",
    "Grooming took up a third of the day, in summer",
    "as in winter, whatever the state of the sea.",
  ],
  320,
);

/** Its second page has two columns, drawn row by row. A sentence goes from the foot of one to the head of the other. */
export const twoColumnPaper = (): Uint8Array<ArrayBuffer> =>
  makePdf([
    [
      { text: "A winter among otters", x: 72, y: 90, size: 18 },
      ...column(["This report was written for the harbour trust."]),
    ],
    [{ text: "2 Findings", x: 72, y: 90, bold: true }, ...[...LEFT, ...RIGHT].sort((one, other) => one.y - other.y)],
  ]);
