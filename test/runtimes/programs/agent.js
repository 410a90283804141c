// A model that makes three calls, the last from what the second answered. It prints what the model was given.
import { generateText, stepCountIs } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { searchTools } from "fossick/agents";
import { optionsFor } from "./tools.js";

const heardIn = (prompt) => prompt.filter(({ role }) => role === "tool").map(({ content }) => content[0].output);

const STEPS = [
  () => ["search", { query: "otter", engine: "google" }],
  () => ["search", { query: "otter", engine: "braveApi", cursor: "", language: "" }],
  (heard) => ["read_page", { url: /^http.*/m.exec(heard.at(-1).value)[0] }],
];

const model = new MockLanguageModelV3({
  async doGenerate({ prompt, tools }) {
    const heard = heardIn(prompt);
    const usual = { usage: { inputTokens: { total: 1 }, outputTokens: { total: 1 } }, warnings: [] };
    if (heard.length === STEPS.length) {
      const text = JSON.stringify({ offered: tools, heard });
      return { ...usual, content: [{ type: "text", text }], finishReason: { unified: "stop" } };
    }
    const [toolName, input] = STEPS[heard.length](heard);
    const call = { type: "tool-call", toolCallId: `${heard.length}`, toolName, input: JSON.stringify(input) };
    return { ...usual, content: [call], finishReason: { unified: "tool-calls" } };
  },
});

const tools = searchTools(optionsFor(...process.argv.slice(2)));
const { text } = await generateText({ model, tools, prompt: "How do otters sleep?", stopWhen: stepCountIs(5) });
console.log(text);
