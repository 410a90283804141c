// Filters, facets and order. For the other workspaces only.

export { commonest, compareValues } from "./conditions.ts";
export { declaredFields, fieldTraits } from "./plan-fields.ts";
