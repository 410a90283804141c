import type { Fixture } from "./fixture.ts";

interface FixtureFile {
  fixture: Fixture;
  /** For the same engine with another `type`. */
  variants?: Record<string, Fixture>;
}

const files = import.meta.glob<FixtureFile>("../../packages/engines/src/**/*.fixture.ts", { eager: true });

/** Every engine's fixture, by its file's name, and its variants, such as `serper-images`. */
export const fixtures = Object.entries(files).flatMap(([path, { fixture, variants = {} }]) => {
  const name = path.replace(/.*\/|\.fixture\.ts/g, "");
  const others = Object.entries(variants).map(([type, variant]) => [`${name}-${type}`, variant] as const);
  return [[name, fixture] as const, ...others];
});
