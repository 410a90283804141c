/** The JSON Schema of a tool's arguments: one flat object of strings, integers and enums. */
export type ArgumentsSchema = {
  type: "object";
  properties: Record<string, Record<string, unknown>>;
  required: string[];
  additionalProperties?: false;
};

/** A Standard Schema (standardschema.dev) that also gives its JSON Schema, as the AI SDK takes it. */
export interface StandardSchema<Input> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { readonly input: Input; readonly output: Input };
    readonly validate: (value: unknown) => { value: Input } | { issues: { message: string }[] };
    readonly jsonSchema: { readonly input: () => ArgumentsSchema; readonly output: () => ArgumentsSchema };
  };
}

/** A tool for a model: a plain object, which is also a tool of the AI SDK. */
export interface Tool<Input = unknown> {
  name: ToolName;
  description: string;
  inputSchema: StandardSchema<Input>;
  /**
   * Takes the model's arguments, as an object or as JSON, and gives the text to send back to it. A failure is text
   * too, which starts with `Error (code):` and holds the remedy. An abort throws the signal's reason.
   */
  execute(input: Input | string, options?: { abortSignal?: AbortSignal }): Promise<string>;
  /** The plain JSON Schema of its arguments, for Gemini and any other API. */
  jsonSchema: ArgumentsSchema;
  /** Its definition for OpenAI, in the strict form: every argument is required, and an optional one may be null. */
  openai: { name: string; description: string; parameters: ArgumentsSchema; strict: true };
  /** Its definition for Anthropic. */
  anthropic: { name: string; description: string; input_schema: ArgumentsSchema };
}

/** The name by which a model calls a tool. */
export type ToolName = "search" | "read_page" | "find_book";
