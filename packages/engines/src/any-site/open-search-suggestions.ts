import { type Io, SearchError, type Suggester } from "@fossick/core";
import { readSuggestions } from "../kit/index.ts";
import { fetchDescription, withCredentials } from "./description.ts";
import { isDescribedSuggestion } from "./fits-template.ts";
import { commonValues, fillTemplate, type Template } from "./url-template.ts";

/** Otherwise every pause in the typing would cost two requests. */
const DESCRIPTION_LASTS = 300_000;

/** The suggestions of the site whose description is at `url`. */
export function describedSuggestions(url: string): Suggester {
  let kept: { templates: Template[]; expires: number } | undefined;

  async function findTemplate(io: Io): Promise<Template> {
    if (!kept || Date.now() > kept.expires) {
      const { suggestions } = await fetchDescription(url, io);
      kept = { templates: suggestions, expires: Date.now() + DESCRIPTION_LASTS };
    }
    const [template] = kept.templates;
    if (template) return withCredentials(template, url, io);
    throw new SearchError("unsupported", "the description offers no suggestions", { remedy: "Ask another engine." });
  }

  return {
    wouldSend: (request, io) => isDescribedSuggestion(url, request, io),
    async complete({ text, limit, filters }, io) {
      const template = await findTemplate(io);
      const values = {
        ...commonValues(template, text, filters.language),
        count: Math.min(limit, 100),
        startIndex: template.indexOffset,
        startPage: template.pageOffset,
      };
      const request = fillTemplate(template, values, io.options.params);
      return io.send(request, (reply) => readSuggestions(reply.json()));
    },
  };
}
