import { catalogue } from "@fossick/engines";
import { bookCatalogue } from "@fossick/engines/books";

export const allEntries = () => [...catalogue(), ...bookCatalogue()];
