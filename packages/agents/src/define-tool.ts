import { SearchError } from "@fossick/core";
import { abortable } from "@fossick/core/internal";
import { clip, oneLine } from "./output.ts";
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

/** An answer never starts with outside text, so no page can pass for a failure. */
export const isFailure = (answer: string): boolean => answer.startsWith(ERROR_START);

function describeError({ message, retryAt }: SearchError): string {
  const time = retryAt?.toJSON();
  return time && !message.includes(time) ? `${message} Not before ${time}.` : message;
}

function writeFailure(error: SearchError, { host, clean }: Settings): string {
  const description = (host.describeError ?? describeError)(error);
  return clip(`${ERROR_START}${error.code}): ${oneLine(clean(description))}`, LONGEST_ERROR);
}

/** Ends work that has no deadline of its own. */
export async function inTime<T>(
  { budget }: Settings,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  try {
    return await abortable([signal], budget.deadline, work);
  } catch (error) {
    const isLate = error instanceof SearchError && error.code === "timeout" && !error.engine;
    if (!isLate) throw error;
    throw new SearchError("timeout", `${budget.name} stopped after ${budget.deadline} ms`, { remedy: "Try again." });
  }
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
