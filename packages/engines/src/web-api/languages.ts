import { languageName } from "../kit/index.ts";

/** `pt` of `pt-BR`. */
export const baseLanguage = (code: string): string => code.replace(/-.*/, "");

export const isTraditionalChinese = (code: string): boolean => /^zh-(hant|tw|hk|mo)/i.test(code);

/** Whether a code is a language's, as `ja` is and `jp` is not. */
export const isLanguage = (code: string): boolean => languageName(baseLanguage(code)) !== undefined;
