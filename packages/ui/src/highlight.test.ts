import fc from "fast-check";
import { expect, test } from "vitest";
import { highlight } from "./highlight.ts";

const shown = (text, query, options) =>
  highlight(text, query, options)
    .map(({ text, match }) => (match ? `[${text}]` : text))
    .join("");

test.each([
  ["otter", "An [OTTER], no otters, no potter"],
  ["cafe", "[Café] and [cafe\u0301] society"],
  ["CAFÉ", "A [cafe]"],
  ["istanbul finch", "İİ [İstanbul] ﬃ [ﬁnch] 😀 ok"],
  ["οδος", "[ΟΔΟΣ] και [οδός]"],
  ["strasse lodz", "Eine [Straße] in [Łódź], eine [STRASSE]"],
  ["ខ្មែរ", "ភាសា[ខ្មែរ]"],
  ["sea otter", "[Sea] [otter] by the [sea]"],
  ['"sea otter"', "A [Sea-Otter] is no river otter at sea"],
  ['"sea otter" "otter pup"', "A [sea otter pup]"],
  ["diabet*", "[Diabetes], [diabetic], prediabetes"],
  ["A*", "[A]* is an algorithm"],
  ["otter -video", "[Otter] video"],
  ["diabet* -diabetic", "[Diabetes] and diabetic"],
  ['otter -"river otter"', "A river otter, and a sea [otter]"],
  ["otter -(kelp OR seal)", "[Otter], kelp, seal"],
  ["otter -title:otter", "[Otter]"],
  ["kelp OR seaweed", "[Kelp] or [seaweed]"],
  ["title:otter site:kelp.org filetype:pdf lang:de", "[Otter] title site kelp.org pdf de"],
  ["c++", "[C++] is not C or C#"],
  ["海獺", "これは[海獺]です、海の"],
  ["ドア", "[ﾄﾞｱ]とトア"],
  ["수달", `[${"수달".normalize("NFD")}] 한 마리`],
  ["수달", "[수달]은"],
  ["otter ctrl", "[Otter]™ and [otter]², [Ctrl]+C"],
  ["dampfschiff", "Ein [Dampf\u00adschiff]"],
  ["كتب", "[كَتَبَ]"],
  ["script", "<[script]>alert(1)</[script]> &amp;"],
  [".* ( \\", "a .* ( \\ b"],
  ["", "Otter"],
  ["otter after:2024-02-31", "Otter"],
  [{ text: "otter -video" }, "[Otter] [video]"],
  [{ native: "otter" }, "Otter"],
])("%j marks %s", (query, expected) => {
  expect(shown(expected.replace(/[[\]]/g, ""), query)).toBe(expected);
});

test("the last word can be a prefix, unless it is excluded or in quotes", () => {
  const options = { lastWordAsPrefix: true };
  expect(shown("Seal, sea otters", "sea ott", options)).toBe("Seal, [sea] [otters]");
  expect(shown("Seal, sea otters", "otters -ott", options)).toBe("Seal, sea [otters]");
  expect(shown("Seal, sea otters", '"sea"', options)).toBe("Seal, [sea] otters");
});

test("the words that really matched are marked too, unless they are excluded", () => {
  const options = { matchedWords: ["Otters", "swimming", "Café"] };
  expect(shown("OTTERS swimming by a cafe", "oter swim", options)).toBe("[OTTERS] [swimming] by a [cafe]");
  expect(shown("Otters swimming", "oter -swimming", options)).toBe("[Otters] swimming");
});

test("a missing description has no segments", () => {
  expect([highlight(undefined, "otter"), highlight("", "otter")]).toEqual([[], []]);
});

test("segments alternate, split no character, and join to give the text again", () => {
  const property = fc.property(fc.string({ unit: "grapheme" }), fc.nat(), (text, from) => {
    const segments = highlight(text, { text: [...text].slice(from % 5).join("") });
    expect(segments.map((segment) => segment.text).join("")).toBe(text);
    expect(segments.every((each, i) => each.text.isWellFormed() && each.match !== segments[i + 1]?.match)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
