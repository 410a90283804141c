import { expect, test } from "vitest";
import { containsWords } from "./words.ts";

test.each([
  ["Press Ctrl+C.", "ctrl"],
  ["Press Ctrl+C.", "Ctrl+C"],
  ["Press Ctrl++ to zoom", "ctrl"],
  ["Needs Node 20+", "node 20"],
  ["a+b", "a"],
  ["see guide#install", "guide install"],
  ["Notepad++ is free", "notepad"],
  ["Notepad++ is free", "notepad++"],
  ["C++17 and C#10", "c++"],
  ["C++17 and C#10", "c#"],
  ["Acme™ glue", "acme"],
  ["⚠️Warning", "warning"],
  ["the otter² swims", "otter"],
  ["CO₂ per m²", "co2 per m2"],
  ["수달은 강에 산다", "수달"],
  ["검색엔진", "엔진"],
  ["Donau\u00addampf\u00adschiff", "Donaudampfschiff"],
  ["word\u2060joiner", "wordjoiner"],
  ["zero\u200bwidth", "width"],
  ["كَتَبَ الطالبُ", "كتب"],
  ["كتـــب", "كَتَبَ"],
  ["שָׁלוֹם", "שלום"],
  ["HAUPTSTRASSE", "Hauptstraße"],
  ["ISPARTA", "ısparta"],
  ["Łódź, Tromsø, Đà Nẵng", "lodz tromso da nang"],
  ["Œuvres de Cæsar", "oeuvres de caesar"],
  ["ភាសាខ្មែរ", "ខ្មែរ"],
  ["မြန်မာစာ", "မြန်မာ"],
])("%s has %s", (text, words) => expect(containsWords(text, words)).toBe(true));

test.each([
  ["C++ and C#", "c"],
  ["C and C#", "c++"],
  ["Notepad is free", "notepad++"],
  ["수도와 달", "수달"],
  ["Donau\u00addampf\u00adschiff", "dampf"],
  // In Hindi the vowel signs are always written.
  ["किताब", "कतब"],
])("%s lacks %s", (text, words) => expect(containsWords(text, words)).toBe(false));
