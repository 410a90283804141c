import manifest from "../../../package.json" with { type: "json" };

/** The build writes this as a literal, so that the package holds no copy of its manifest. */
export const VERSION: string = manifest.version;
