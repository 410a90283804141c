// How each engine fared, what it can be filtered by, and how it was asked, as elements.

import { isBusy } from "./lanes.js";
import { element, keyed, plain, plural } from "./page.js";

function describeCount({ results, total }) {
  if (total > results.length) return `${results.length} of ${total.toLocaleString("en")}`;
  return plural(results.length, "result");
}

function describeProgress(state, time) {
  if (isBusy(state)) return "searching…";
  const { results, error } = state;
  const parts = [];
  if (results.length > 0 || !error) parts.push(describeCount(state));
  if (error) parts.push(error.code ?? "failed");
  parts.push(time < 1000 ? `${Math.round(time)} ms` : `${(time / 1000).toFixed(1)} s`);
  return parts.join(" · ");
}

function causeViews(error, opening = "") {
  const { reason = error.message, remedy, retryAt } = error;
  return [
    element("p", { className: "reason" }, `${opening}${plain(reason)}.`),
    element("p", { className: "remedy" }, plain(remedy), retryAt && ` Not before ${retryAt.toLocaleTimeString()}.`),
  ];
}

function failureView({ name, box }, error) {
  const retry = element("button", { type: "button", ariaLabel: `Try ${name} again`, onclick: box.retry }, "Try again");
  // The same query would only be refused again.
  return element("div", { className: "failure" }, ...causeViews(error), error.code !== "invalid-query" && retry);
}

/** For the foot of the list, where the reader asked for more. */
export function cutShortView({ name, box }) {
  return element("div", {}, ...causeViews(box.getState().error, `No more results came from ${name}: `));
}

function facetView(box, field, { values }) {
  const chosen = box.getState().where[field]?.any ?? [];
  // A chosen value that nothing matches any longer must still be there to take away.
  const unlisted = chosen.filter((value) => !values.some((listed) => listed.value === value));
  const buttons = [...values, ...unlisted.map((value) => ({ value }))].map(({ value, count }) => {
    const properties = { type: "button", name: field, value: JSON.stringify(value) };
    const countView = count !== undefined && element("small", {}, ` ${count.toLocaleString("en")}`);
    const button = element(
      "button",
      { ...properties, ariaPressed: `${chosen.includes(value)}` },
      plain(value),
      countView,
    );
    return keyed(properties.name + properties.value, element("li", {}, button));
  });
  if (buttons.length === 0) return [];
  return [element("li", { className: "field" }, plain(field)), ...buttons];
}

/** Each field's name, and then a button for each of its commonest values. */
export function facetViews({ box }) {
  const { facets, where } = box.getState();
  const fields = Object.keys({ ...facets, ...where });
  return fields.flatMap((field) => facetView(box, field, facets[field] ?? { values: [] }));
}

function warningView({ engine, message }) {
  return element("p", { className: "warning" }, plain(message.replace(`${engine}: `, "")));
}

const lineView = (name, progress) =>
  element("p", { className: "line" }, element("b", {}, name), element("span", {}, progress));

export function statusView(lane) {
  const state = lane.box.getState();
  const { status, error, warnings } = state;
  return element(
    "li",
    { className: isBusy(state) ? "busy" : status, tabIndex: -1 },
    lineView(lane.name, describeProgress(state, lane.timing.time)),
    error && failureView(lane, error),
    ...(status === "loading" ? [] : warnings.map(warningView)),
  );
}

/** For an engine that is ticked, but is not searched as you type. */
export const waitingView = ({ name }) => element("li", { className: "idle" }, lineView(name, "waits for Enter"));

export function explanationView({ engine, sent, parameters, local, lost, parts }, name = engine) {
  const code = (text) => element("code", {}, plain(text));
  const rows = [];
  function addRow(label, values) {
    if (values.length > 0) rows.push(element("dt", {}, label), element("dd", {}, ...values));
  }
  if (parts.length === 0) {
    const settings = Object.entries(parameters).map(([key, value]) => code(`${key}=${value}`));
    addRow("sends", sent ? [code(sent)] : []);
    addRow("with", settings);
  }
  const losses = lost.map((what) => element("span", { className: "lost" }, plain(what)));
  addRow("checks locally", local.map(code));
  addRow("loses", losses);
  const inner = parts.map((part) => explanationView(part));
  return element("section", {}, element("h3", {}, name), element("dl", {}, ...rows), ...inner);
}
