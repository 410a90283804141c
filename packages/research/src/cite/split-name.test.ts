import { expect, test } from "vitest";
import { splitName } from "./split-name.ts";

test.each([
  ["Zoé Marchand", "Marchand", "Zoé"],
  ["Marchand, Zoé A.", "Marchand", "Zoé A."],
  ["Müller KH", "Müller", "K. H."],
  ["García Márquez G", "García Márquez", "G."],
  ["Peters CJPM", "Peters", "C. J. P. M."],
  ["Wei WANG", "WANG", "Wei"],
  ["Force T", "Force", "T."],
  ["Smith OF", "Smith", "O. F."],
  ["Ivanov II", "Ivanov", "I. I."],
  ["J.-P. Sartre", "Sartre", "J.-P."],
  ["Ursula K. Le Guin", "Le Guin", "Ursula K."],
  ["Van Morrison", "Morrison", "Van"],
  ["Thi Le", "Le", "Thi"],
  ["Alice Y Chen", "Chen", "Alice Y"],
  ["José Ortega y Gasset", "Ortega y Gasset", "José"],
  ["William H. Press", "Press", "William H."],
  ["Tolkien, J. R. R. (John Ronald Reuel), 1892-1973", "Tolkien", "J. R. R."],
  ["山田 太郎", "山田", "太郎"],
])("%s", (name, family, given) => expect(splitName(name)).toEqual({ family, given }));

test.each([
  ["Ludwig van Beethoven", "van", "Beethoven", "Ludwig"],
  ["Beethoven, Ludwig van", "van", "Beethoven", "Ludwig"],
  ["van der Berg JH", "van der", "Berg", "J. H."],
  ["Jan van 't Hoff", "van 't", "Hoff", "Jan"],
  ["Ana de los Santos", "de los", "Santos", "Ana"],
  ["de la Cruz, Ana", "de la", "Cruz", "Ana"],
])("%s has a particle", (name, particle, family, given) => {
  expect(splitName(name)).toEqual({ family, given, "non-dropping-particle": particle });
});

test.each([
  "Martin Luther King Jr.",
  "Martin Luther King, Jr.",
  "King, Martin Luther, Jr.",
  "King, Jr., Martin Luther",
  "King Jr., Martin Luther",
])("%s has a suffix", (name) =>
  expect(splitName(name)).toEqual({ family: "King", given: "Martin Luther", suffix: "Jr." }),
);

test.each([
  "World Health Organization",
  "The ATLAS Collaboration",
  "OTTER Study Group UK",
  "Centers for Disease Control and Prevention",
  "Otter Works, Inc.",
  "World Bank",
  "Otter Works LLC",
  "US Otter Task Force",
  "Public Health England",
  "Harvard Medical School",
  "Organización Mundial de la Salud",
  "Deutsche Gesellschaft für Kardiologie",
  "GBD 2019 Collaborators",
  "OpenAI",
  "王小明",
])("%s is left whole", (name) => expect(splitName(name)).toEqual({ literal: name }));

test.each(["MIT Press", "U.S. Geological Survey", "Microsoft Research", "Mayo Clinic", "Royal Botanic Gardens, Kew"])(
  "%s stays whole",
  (name) => expect(splitName(name)).toEqual({ literal: name }),
);

test.each([
  ["Sarah Hall, PhD", "Hall", "Sarah"],
  ["W. Press", "Press", "W."],
  ["William H. Press", "Press", "William H."],
])("%s is a person", (name, family, given) => expect(splitName(name)).toEqual({ family, given }));
