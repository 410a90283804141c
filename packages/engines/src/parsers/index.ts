export { fastXml } from "./fast-xml.ts";
