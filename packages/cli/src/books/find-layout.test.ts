import { describe, expect, test } from "vitest";
import { findLayout } from "./find-layout.ts";
import { splitRows } from "./split-rows.ts";

const [ONE, TWO, THREE] = ["9780596002060", "9782070427796", "9780140328721"];
const BOOKS = `Web,Snell,${ONE}\nLoutres,Roy,${TWO}\n`;
const layoutOf = (text: string) => findLayout(splitRows(text, "list"), "list", undefined);

describe("a first row without an ISBN", () => {
  test.each([
    "Kelp,Ash,ISBN unknown",
    "Kelp,Ash,no ISBN",
    "Kelp,Ash,n/a",
    "Kelp,Ash,ask Bo",
    "Kelp,Ash,ISBN torn off",
    "The Book,Ash,unknown",
    "The ISBN Story,Ash,",
    "Kelp,Ash,lost\nMoss,Berg,old",
  ])("%j is a book", (first) => {
    expect(layoutOf(`${first}\n${BOOKS}`)).toMatchObject({ headerRow: undefined, isbnColumns: [2] });
  });

  test.each(["Title,Author,Code", "Título,Autor,Código", "Was,Wer,ISBN (print)", "Title,Author,ISBN of my copy"])(
    "%j is the header",
    (first) =>
      expect(layoutOf(`${first}\nKelp,Ash,ISBN unknown\n${BOOKS}`)).toMatchObject({ headerRow: 0, isbnColumns: [2] }),
  );

  test("is the header if it has words over columns of numbers, in any language", () => {
    expect(layoutOf(`Teos,Vuosi,Hinta,Tunnus\nWeb,2001,9.50,${ONE}\n`).headerRow).toBe(0);
  });

  test("is a book in a plain list, and where a column names the kind of number", () => {
    expect(layoutOf(`ISBN unknown\n${ONE}\n`).headerRow).toBeUndefined();
    expect(layoutOf(`Kelp,ISBN,\nWeb,ISBN,${ONE}\n`)).toMatchObject({ headerRow: undefined, isbnColumns: [2] });
  });
});

describe("two stray quotes", () => {
  const SWALLOWED = [
    `"Kelp,${ONE},ok\nWeb,${TWO},shelf 12"`,
    `"Kelp,${ONE},ok\nWeb 12",${TWO},ok`,
    `Kelp,${ONE},"good\nWeb 12",${TWO},ok`,
    `Kelp,${ONE},"good\nWeb,${TWO},shelf 12"`,
    `"Kelp,${ONE},ok\nWeb,none,shelf 12"`,
    `"Kelp,${ONE}\nWeb,${TWO},shelf 12"`,
  ];
  const table = (rows: string) => `Title,ISBN,Notes\n${rows}\nMoss,${THREE},ok\n`;

  test.each(SWALLOWED)("in %j are text between tabs, and refused between commas", (rows) => {
    expect(splitRows(table(rows).replaceAll(",", "\t"), "list").count).toBe(4);
    expect(() => splitRows(table(rows), "list")).toThrow("a quote on line 2");
  });

  test("in a plain list are text", () => {
    expect(splitRows(`"${ONE}\n${TWO}"\n${THREE}\n`, "list").count).toBe(3);
  });

  test.each([`Kelp,${ONE},"Good\nreally, truly, good"`, `Kelp,"${ONE}\n${TWO}",ok`, `Kelp,${ONE},"See\n\n${TWO}"`])(
    "are not seen in the proper cell of %j",
    (row) => expect(splitRows(table(row), "list").count).toBe(3),
  );
});
