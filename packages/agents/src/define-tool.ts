import { SearchError } from "@fossick/core";
import { clip, oneLine, quoteInLine } from "./output.ts";
import { type Parameters, readArguments, toJsonSchema, toStrictSchema } from "./parameters.ts";
import type { Settings } from "./settings.ts";
import type { StandardSchema, Tool, ToolName } from "./tool.ts";

interface Definition<Input> {
  name: ToolName;
  description: string;
  parameters: Parameters;
  run(input: Input, signal: AbortSignal | undefined): Promise<string>;
}

const ERROR_START = "Error (";
const LONGEST_ERROR = 1500;
const PLAIN_REASON = /^[a-z\d ,']{0,80}$/i;

/** An answer never starts with outside text, so no page can pass for a failure. */
export const isFailure = (answer: string): boolean => answer.startsWith(ERROR_START);

function describeError({ message, retryAt }: SearchError): string {
  const time = retryAt?.toJSON();
  return time && !message.includes(time) ? `${message} Not before ${time}.` : message;
}

/** A reason may hold an address, a name or a message that a site chose, unless it is a few plain words. */
function mayHoldOutsideWords({ code, reason }: SearchError): boolean {
  return code !== "invalid-option" && code !== "invalid-cursor" && !PLAIN_REASON.test(reason);
}

/** The cause and the remedy on one line, of about `length` characters at most. What a site may have said is quoted. */
export function describeFailure(error: SearchError, { host, clean }: Settings, length: number): string {
  const description = oneLine(clean((host.describeError ?? describeError)(error)));
  if (!mayHoldOutsideWords(error)) return clip(description, length);
  const reason = oneLine(clean(error.reason));
  const [before = "", after = "", ...more] = description.split(reason);
  const isApart = description.includes(reason) && more.length === 0;
  const frame = (quoted: string): string =>
    isApart ? before + quoteInLine(quoted) + clip(after, length / 2) : quoteInLine(quoted);
  return frame(clip(isApart ? reason : description, length - frame("").length));
}

function writeFailure(error: SearchError, settings: Settings): string {
  const start = `${ERROR_START}${error.code}): `;
  return start + describeFailure(error, settings, LONGEST_ERROR - start.length);
}

function toStandardSchema<Input>(parameters: Parameters): StandardSchema<Input> {
  function validate(value: unknown): ReturnType<StandardSchema<Input>["~standard"]["validate"]> {
    try {
      return { value: readArguments(value, parameters) as Input };
    } catch (error) {
      return { issues: [{ message: (error as Error).message }] };
    }
  }
  // A new one for each caller, since the AI SDK changes what it is given.
  const schema = () => toJsonSchema(parameters);
  return { "~standard": { version: 1, vendor: "fossick", validate, jsonSchema: { input: schema, output: schema } } };
}

export function defineTool<Input>(settings: Settings, definition: Definition<Input>): Tool<Input> {
  const { name, description, parameters, run } = definition;
  return {
    name,
    description,
    inputSchema: toStandardSchema(parameters),
    async execute(input, { abortSignal } = {}) {
      try {
        return await run(readArguments(input, parameters) as Input, abortSignal);
      } catch (error) {
        abortSignal?.throwIfAborted();
        if (error instanceof SearchError) return writeFailure(error, settings);
        throw error;
      }
    },
    jsonSchema: toJsonSchema(parameters),
    openai: { name, description, parameters: toStrictSchema(parameters), strict: true },
    anthropic: { name, description, input_schema: toJsonSchema(parameters) },
  };
}
