import { expect, test } from "vitest";
import { readArxivId, readPmcid, readPmid } from "./scholarly.ts";

test.each([
  ["http://arxiv.org/abs/2304.05376v2", "2304.05376"],
  ["https://arxiv.org/abs/math.GT/0309136v1", "math.GT/0309136"],
  ["https://doi.org/10.48550/arXiv.hep-th/9901001", "hep-th/9901001"],
  ["0704.0001", "0704.0001"],
  ["https://doi.org/10.1145/2304.05376", undefined],
  ["https://press.example/paper/1234567", undefined],
  [null, undefined],
])("finds arXiv's id in %s", (written, id) => {
  expect(readArxivId(written)).toBe(id);
});

test.each(["123", 123, "PMC123", "https://www.ncbi.nlm.nih.gov/pmc/articles/123", "https://pmc.example/PMC123/"])(
  "reads %s as PMC123",
  (written) => expect(readPmcid(written)).toBe("PMC123"),
);

test("takes only a number for a PMID", () => {
  expect(["https://pubmed.ncbi.nlm.nih.gov/42", "4,2", ""].map(readPmid)).toEqual(["42", undefined, undefined]);
});
