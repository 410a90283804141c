import type { EngineTraits } from "../engine.ts";
import type { QueryField, QueryNode } from "./query-node.ts";

function showsField(field: QueryField, engine: EngineTraits): boolean {
  if (field === "after" || field === "before") return !engine.undated;
  return field === "site" || field === "filetype" || field === "title";
}

/** Whether an engine's results show enough for a node to be checked locally. */
export function canCheck(node: QueryNode, engine: EngineTraits, isExcluded = false): boolean {
  switch (node.type) {
    case "word":
    case "phrase":
      // A snippet can show that a word is in a page, but never that it is missing.
      return isExcluded;
    case "field":
      return showsField(node.field, engine);
    case "not":
      return canCheck(node.node, engine, !isExcluded);
    default:
      return node.nodes.every((member) => canCheck(member, engine, isExcluded));
  }
}
