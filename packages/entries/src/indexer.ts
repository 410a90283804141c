export { type BuildIndexOptions, buildIndex } from "@fossick/text-index";
