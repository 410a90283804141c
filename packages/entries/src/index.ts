export * from "@fossick/core";
