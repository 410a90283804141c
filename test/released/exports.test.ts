// Every released import path, export and member is still there.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { type Build, released, today } from "./support/builds.ts";

const ENTRIES = Object.keys(released.manifest.exports).filter((entry) => released.manifest.exports[entry].types);

const typesFile = (build: Build, entry: string) => join(build.root, build.manifest.exports[entry].types);
const program = ts.createProgram(
  ENTRIES.flatMap((entry) => [typesFile(released, entry), typesFile(today, entry)]),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] },
);
const checker = program.getTypeChecker();

/** A type's fields, and for a union of strings, the strings. An optional field is listed with and without its "?". */
function membersOf(type: ts.Type): string[] {
  if (type.isStringLiteral()) return [JSON.stringify(type.value)];
  if (type.isUnion()) return type.types.flatMap(membersOf);
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || checker.isArrayLikeType(type)) return [];
  return checker
    .getPropertiesOfType(type)
    .filter(({ name }) => !name.startsWith("__@") && !name.startsWith("#"))
    .flatMap(({ name, flags }) => (flags & ts.SymbolFlags.Optional ? [name, `${name}?`] : [name]));
}

function declaredNames(build: Build, entry: string) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(typesFile(build, entry)));
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const members = symbol.flags & ts.SymbolFlags.Type ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : [];
    return [exported.name, ...members.map((member) => `${exported.name}.${member}`)];
  });
}

const kindsOf = (module: object) => Object.fromEntries(Object.entries(module).map(([name, it]) => [name, typeof it]));

test("the import paths, the command's name and the oldest Node are kept", () => {
  expect(Object.keys(today.manifest.exports)).toEqual(expect.arrayContaining(Object.keys(released.manifest.exports)));
  expect(today.manifest.bin).toHaveProperty("fossick");
  expect(today.manifest.engines).toEqual(released.manifest.engines);
});

describe.each(ENTRIES)("the entry %s", (entry) => {
  test("has every released value", async () => {
    expect(kindsOf(await today.load(entry))).toMatchObject(kindsOf(await released.load(entry)));
  });

  test("declares every released name and member", () => {
    const [before, now] = [declaredNames(released, entry), new Set(declaredNames(today, entry))];
    expect(before).not.toEqual([]);
    expect(before.filter((name) => !now.has(name))).toEqual([]);
  });
});

test("the catalogues have every released engine, which reads its key from the same variable", () => {
  const describeAll = (build: Build) =>
    Object.fromEntries(
      [...build.catalogue(), ...build.bookCatalogue()].map(({ name, group, create }) => {
        const engine = create({ url: "https://service.example/?q={searchTerms}" });
        return [name, { group, name: engine.name, variable: engine.key?.variable }];
      }),
    );
  expect(describeAll(today)).toMatchObject(describeAll(released));
});
