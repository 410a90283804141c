import type { MarkupNode } from "@fossick/core";
import { isDisabled } from "../kit/index.ts";

/** A request for a page. With a `body`, it is a POST. */
export interface Step {
  url: string;
  body?: string;
}

const typeOf = (control: MarkupNode): string => control.attribute("type")?.toLowerCase() ?? "";

/** What a browser would send of a form's controls, buttons apart. */
function fieldsOf(form: MarkupNode): URLSearchParams {
  const fields = new URLSearchParams();
  const add = (control: MarkupNode, value: string): void => {
    const name = control.attribute("name");
    if (name && control.attribute("disabled") === undefined) fields.append(name, value);
  };
  for (const input of form.select("input")) {
    const isChoice = /^(checkbox|radio)$/.test(typeOf(input));
    const isSent = isChoice
      ? input.attribute("checked") !== undefined
      : !/^(submit|image|button|reset|file)$/.test(typeOf(input));
    if (isSent) add(input, input.attribute("value") ?? (isChoice ? "on" : ""));
  }
  for (const menu of form.select("select")) {
    const chosen = menu.select("option[selected]");
    const options = menu.attribute("multiple") === undefined ? [chosen.at(-1) ?? menu.select("option")[0]] : chosen;
    for (const option of options) if (option) add(menu, option.attribute("value") ?? option.text());
  }
  for (const area of form.select("textarea")) add(area, area.text());
  return fields;
}

function submit(form: MarkupNode, button: MarkupNode | undefined, base: string, here: string): Step {
  const setting = (name: string): string | undefined => button?.attribute(`form${name}`) ?? form.attribute(name);
  const fields = fieldsOf(form);
  const name = button?.attribute("name");
  if (button && typeOf(button) === "image")
    for (const axis of "xy") fields.append(name ? `${name}.${axis}` : axis, "0");
  else if (name) fields.append(name, button?.attribute("value") ?? "");
  const url = new URL(setting("action") || here, base);
  if (setting("method")?.toLowerCase() === "post") return { url: url.href, body: `${fields}` };
  url.search = `${fields}`;
  return { url: url.href };
}

function stepOf(page: MarkupNode, control: MarkupNode, selector: string, base: string, here: string): Step | undefined {
  const href = control.attribute("href");
  if (href !== undefined) return { url: new URL(href, base).href };
  const tag = /^<(\w+)/.exec(control.outerHtml())?.[1]?.toLowerCase();
  if (tag === "form") {
    const [button] = control.select(
      "input[type=submit i], input[type=image i], button:not([type=button i]):not([type=reset i])",
    );
    return button && isDisabled(button) ? undefined : submit(control, button, base, here);
  }
  if (tag !== "input" && tag !== "button") {
    const [link] = control.select("a[href]");
    return link && !isDisabled(link) ? stepOf(page, link, selector, base, here) : undefined;
  }
  const owner = control.attribute("form");
  const form = page.select("form").find((each) => (owner ? each.attribute("id") === owner : each.select(selector)[0]));
  return form && typeOf(control) !== "button" ? submit(form, control, base, here) : { url: "" };
}

/** Where a page's link, button or form leads. Its `url` is empty if that can't be told, as where it needs a script. */
export function findNext(page: MarkupNode, selector: string, base: string, here: string): Step | undefined {
  const control = page.select(selector).find((each) => !isDisabled(each));
  try {
    return control && stepOf(page, control, selector, base, here);
  } catch {
    return { url: "" };
  }
}

/** The step, if it stays on the host of `home`, with the sign-in that `home` holds. It may move up to HTTPS, not down. */
export function keepHome(step: Step, home: string): Step | undefined {
  if (!step.url) return undefined;
  const [url, { host, protocol, username, password }] = [new URL(step.url), new URL(home)];
  if (url.host !== host || ![protocol, "https:"].includes(url.protocol)) return undefined;
  return { ...step, url: Object.assign(url, { username, password, hash: "" }).href };
}
