import { expect, test } from "vitest";
import { collapseSpaces, stripMarkdown } from "./index.ts";

const plain = (text: string) => collapseSpaces(stripMarkdown(text));

test.each([
  ["## Otters\nThey **float** and *dive*, _often_. # Diet", "Otters They float and dive, often. Diet"],
  ['See [sea otters](https://a.example/Otter_(animal) "Otter") or [this](/b).', "See sea otters or this."],
  ["[![Logo](/logo.png)](https://a.example/) ![](data:image/png;base64,AAAA) Welcome", "Welcome"],
  ["Otters[[1]](#note-1) eat <https://fish.example/>", "Otters[1] eat https://fish.example/"],
  ["Otters ([source][1]) in grid[x][y]\n\n  [1]: https://a.example/", "Otters (source) in grid[x][y]"],
  ["* kelp\n- crabs\n> quoted\n\n---\nEnd", "kelp crabs quoted End"],
  ["| Name | Age |\n| --- | :---: |\n| Ann | 3 |", "| Name | Age | | Ann | 3 |"],
  ["```js\nrun()\n``` then `stop()` in snake\\_case", "run() then stop() in snake_case"],
  ["Read [the guide](https://a.example/gui", "Read the guide"],
  ["the guide](https://a.example/guide) says so ![A pup](https://a.example/pu", "the guide says so"],
  ["![A pup](img/pup.png) [Next](page-2.html) [Menu](javascript:void(0)) [Call](tel:123)", "Next Menu Call"],
])("takes the marks out of %j", (markdown, text) => expect(plain(markdown)).toBe(text));

test.each([
  "p < 0.05 in List<T> [...] and C# or F#",
  "2**3 + 4**5 and a * b * c and 2*3*4",
  "__init__ calls snake_case_name(*args, **kwargs)",
  "calls[0](x) on item # 5, tagged #otters",
  "*.txt or *.md, where a === b",
  "- 5 degrees",
  "f(*args, **kwargs) calls g(**options)",
  "x = 1 # set x, then calls[0](self.name)",
])("leaves %j alone", (text) => expect(plain(text)).toBe(text));
