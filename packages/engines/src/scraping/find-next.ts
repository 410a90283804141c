import type { MarkupNode } from "@fossick/core";
import { hasElement, isDisabled } from "../kit/index.ts";

/** A request for a page. With a `body`, it is a POST. */
export interface Step {
  url: string;
  body?: string;
}

/** The page that a control is on: its own address, and what its relative links are resolved against. */
interface Location {
  url: string;
  base: string;
}

/** There is a next page, but where it is can't be told, as when it needs a script. */
const UNKNOWN: Step = { url: "" };

const SUBMIT_BUTTON = "input[type=submit i], input[type=image i], button:not([type=button i]):not([type=reset i])";
const UNSENT_INPUTS = new Set(["submit", "image", "button", "reset", "file"]);

const typeOf = (control: MarkupNode): string => control.attribute("type")?.toLowerCase() ?? "";
const tagOf = (element: MarkupNode): string | undefined => /^<(\w+)/.exec(element.outerHtml())?.[1]?.toLowerCase();
const has = (control: MarkupNode, attribute: string): boolean => control.attribute(attribute) !== undefined;

function inputValues(input: MarkupNode): string[] {
  const type = typeOf(input);
  if (type === "checkbox" || type === "radio") return has(input, "checked") ? [input.attribute("value") ?? "on"] : [];
  return UNSENT_INPUTS.has(type) ? [] : [input.attribute("value") ?? ""];
}

function chosenOptions(menu: MarkupNode): MarkupNode[] {
  const selected = menu.select("option[selected]");
  if (has(menu, "multiple")) return selected;
  return selected.length > 0 ? selected.slice(-1) : menu.select("option").slice(0, 1);
}

/** What a browser would send of a form's controls, buttons apart. */
function fieldsOf(form: MarkupNode): URLSearchParams {
  const fields = new URLSearchParams();
  const add = (control: MarkupNode, values: string[]): void => {
    const name = control.attribute("name");
    if (!name || has(control, "disabled")) return;
    for (const value of values) fields.append(name, value);
  };
  for (const input of form.select("input")) add(input, inputValues(input));
  for (const menu of form.select("select")) {
    const values = chosenOptions(menu).map((option) => option.attribute("value") ?? option.text());
    add(menu, values);
  }
  for (const area of form.select("textarea")) add(area, [area.text()]);
  return fields;
}

/** A pressed button sends its value, and a picture where it was pressed. */
function addButton(fields: URLSearchParams, button: MarkupNode): void {
  const name = button.attribute("name");
  if (typeOf(button) === "image") {
    for (const axis of ["x", "y"]) fields.append(name ? `${name}.${axis}` : axis, "0");
  } else if (name) {
    fields.append(name, button.attribute("value") ?? "");
  }
}

function submit(form: MarkupNode, button: MarkupNode | undefined, here: Location): Step {
  const setting = (name: string): string | undefined => button?.attribute(`form${name}`) ?? form.attribute(name);
  const fields = fieldsOf(form);
  if (button) addButton(fields, button);
  const url = new URL(setting("action") || here.url, here.base);
  if (setting("method")?.toLowerCase() === "post") return { url: url.href, body: fields.toString() };
  url.search = fields.toString();
  return { url: url.href };
}

/** The form that a button names, or else the one that it is in. `selector` is what found the button. */
function formOf(button: MarkupNode, page: MarkupNode, selector: string): MarkupNode | undefined {
  const id = button.attribute("form");
  return page.select("form").find((form) => (id ? form.attribute("id") === id : hasElement(form, selector)));
}

function stepOf(control: MarkupNode, page: MarkupNode, selector: string, here: Location): Step | undefined {
  const href = control.attribute("href");
  if (href !== undefined) return { url: new URL(href, here.base).href };
  const tag = tagOf(control);
  if (tag === "form") {
    const [button] = control.select(SUBMIT_BUTTON);
    return button && isDisabled(button) ? undefined : submit(control, button, here);
  }
  if (tag === "input" || tag === "button") {
    const form = formOf(control, page, selector);
    return form && typeOf(control) !== "button" ? submit(form, control, here) : UNKNOWN;
  }
  const [link] = control.select("a[href]");
  return link && !isDisabled(link) ? stepOf(link, page, selector, here) : undefined;
}

/** Where a page's link, button or form leads. Its `url` is empty if that can't be told, as where it needs a script. */
export function findNext(page: MarkupNode, selector: string, here: Location): Step | undefined {
  const control = page.select(selector).find((each) => !isDisabled(each));
  if (!control) return undefined;
  try {
    return stepOf(control, page, selector, here);
  } catch {
    // Its address is malformed.
    return UNKNOWN;
  }
}

/** The step, if it stays on the host of `home`, with the sign-in that `home` holds. It may move up to HTTPS, not down. */
export function keepHome(step: Step, home: string): Step | undefined {
  if (step.url === UNKNOWN.url) return undefined;
  const url = new URL(step.url);
  const { host, protocol, username, password } = new URL(home);
  if (url.host !== host || (url.protocol !== protocol && url.protocol !== "https:")) return undefined;
  Object.assign(url, { username, password, hash: "" });
  return { ...step, url: url.href };
}
