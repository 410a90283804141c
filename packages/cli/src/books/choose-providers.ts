import type { Engine } from "@fossick/core";
import { choices, findChoices } from "../engines/choices.ts";
import { createEngines } from "../engines/create-engines.ts";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";

/** The providers that `-e` names, in the order in which they are asked. */
export function chooseProviders(flags: Flags): Promise<Engine[]> {
  const chosen = findChoices(flags.engine ?? ["openLibrary"]);
  const stranger = chosen.find(({ entry }) => entry?.group !== "books");
  if (!stranger) return createEngines(chosen, flags);
  const providers = choices().flatMap(({ name, entry }) => (entry?.group === "books" ? name : []));
  throw new UsageError(`${stranger.name} can't look up books. The providers are ${providers.join(", ")}.`);
}
