export * from "@fossick/engines";
