// Finds the user's files, and adds what they say to the flags. The code that reads them is loaded only if there are any.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Settings } from "../engines/choices.ts";
import type { Flags } from "../flags.ts";

/** A relative folder would be in the working directory, whose files may be a stranger's. */
function usersFolder(): string | undefined {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  const folders = [XDG_CONFIG_HOME, process.platform === "win32" ? APPDATA : undefined, join(homedir(), ".config")];
  return folders.find((folder) => folder && isAbsolute(folder));
}

/** An empty FOSSICK_CONFIG asks for no file at all. */
function findConfiguration({ config }: Flags): string | undefined {
  const named = config ?? process.env.FOSSICK_CONFIG;
  if (named !== undefined) return named || undefined;
  const folder = usersFolder();
  return folder && [join(folder, "fossick", "config.json")].find(existsSync);
}

export async function readSettings(flags: Flags): Promise<Settings> {
  const path = findConfiguration(flags);
  if (!path && !flags.selectors) return flags;
  const { readConfiguration, readSites } = await import("./configuration.ts");
  const settings = path ? await readConfiguration(path, flags) : flags;
  return { ...settings, sites: flags.selectors && (await readSites(flags.selectors)) };
}
