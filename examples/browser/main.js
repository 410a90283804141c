import { readAddress, writeAddress } from "./address.js";
import { offerChoices } from "./choices.js";
import { examplesFrom, showExamples } from "./guide.js";
import { listEngines, openLane } from "./lanes.js";
import { followTicks, redraw, showGuide, showSearch, toggleFacet } from "./outcome.js";
import { endpoint, page, say, titles } from "./page.js";
import { offerSuggestions } from "./suggestions.js";

const ARROW_STEPS = { ArrowDown: 1, ArrowUp: -1 };

const suggestions = offerSuggestions({ endpoint, input: page.query, list: page.suggestions, onChoice: submit });
/** Set once the endpoint has listed its engines. */
let choices;

const namesOf = (lanes) => lanes.map(({ name }) => name);
/** The page offers the facets of one engine. */
const filteredBox = () => choices.chosen().find((lane) => lane.hasFacets)?.box;

function saveForm(isSubmitted, query = page.query.value) {
  const [names, dropped] = [namesOf(choices.chosen()), namesOf(choices.dropped())];
  const filters = filteredBox()?.getState().urlParams;
  writeAddress({ query, type: choices.type(), names, dropped, filters, isSubmitted });
}

/** Searches every ticked engine. It gives `false`, and says why, if the form is not ready. */
function searchAll() {
  const [query, lanes] = [page.query.value, choices.chosen()];
  suggestions.close();
  // Only an engine such as links takes an empty query, and it makes sense alone.
  const needsWords = query.trim() === "" && (lanes.length > 1 || lanes[0]?.isLive);
  if (lanes.length === 0 || needsWords) {
    showGuide();
    say(needsWords ? "Type some words to search for." : "Choose at least one engine.", true);
    return false;
  }
  showSearch({ query, type: choices.type(), lanes });
  for (const { box } of lanes) box.submit(query);
  return true;
}

/** Searches those ticked engines that are searched as you type. */
function searchLive() {
  const query = page.query.value;
  const lanes = choices.chosen().filter((lane) => lane.isLive);
  if (query.trim() === "" || lanes.length === 0) return showGuide();
  const waiting = choices.chosen().filter((lane) => !lane.isLive);
  showSearch({ query, type: choices.type(), lanes, waiting, isTyped: true });
  for (const { box } of lanes) box.setQuery(query);
}

/** Brings the page and the address up to date with a form that has not been submitted. */
function followForm() {
  searchLive();
  saveForm(false);
}

function submit() {
  if (choices && searchAll()) saveForm(true);
}

function submitButtonValue({ target }) {
  const button = target.closest("button");
  if (!button) return;
  page.query.value = button.value;
  page.query.focus();
  submit();
}

function onTyping({ isComposing }) {
  if (!choices || isComposing) return;
  suggestions.ask(choices.chosen());
  if (choices.chosen().some((lane) => lane.isLive)) followForm();
}

/** A submitted search stays on show until the next one, since asking its services again would cost requests. */
function onTick() {
  const { isSubmitted, query } = readAddress();
  if (!isSubmitted) return followForm();
  followTicks(choices.chosen());
  saveForm(!page.outcome.hidden, query);
}

function onFacet({ target }) {
  const button = target.closest("button");
  if (!button) return;
  const { isSubmitted, query } = readAddress();
  toggleFacet(button);
  saveForm(isSubmitted, query);
}

function onTab() {
  if (page.query.value.trim() === "") followForm();
  else submit();
}

function restore(saved) {
  suggestions.close();
  choices.restore(saved);
  // This only sets the filters. Whether to search is decided below.
  filteredBox()?.restore(saved.filters);
  filteredBox()?.cancel();
  if (saved.isSubmitted) searchAll();
  else searchLive();
}

function moveFocus(event) {
  const { key, target, altKey, ctrlKey, metaKey, isComposing, defaultPrevented } = event;
  if (altKey || ctrlKey || metaKey || isComposing || defaultPrevented) return;
  const stops = [page.query, ...titles(), ...(page.more.hidden ? [] : [page.more])];
  // Some browsers would empty the query.
  if (key === "Escape" && target === page.query) event.preventDefault();
  else if (key === "/" && target !== page.query) {
    event.preventDefault();
    page.query.focus();
    page.query.select();
  } else if (key in ARROW_STEPS && stops.includes(target)) {
    const next = stops[stops.indexOf(target) + ARROW_STEPS[key]];
    if (next) event.preventDefault();
    next?.focus();
  }
}

async function start() {
  const lanes = (await listEngines(endpoint)).map((listed) => openLane(endpoint, listed, redraw));
  choices = offerChoices({ lanes, tabs: page.tabs, choices: page.choices, onTab, onTick });
  page.submit.disabled = false;
  restore(readAddress());
  addEventListener("popstate", () => {
    const saved = readAddress();
    page.query.value = saved.query;
    restore(saved);
  });
  const hasOnlyFiles = lanes.every((lane) => lane.isLive);
  showExamples(page.examples, hasOnlyFiles ? await examplesFrom(lanes[0].client) : undefined);
}

page.form.addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
page.query.addEventListener("input", onTyping);
page.query.addEventListener("compositionend", onTyping);
page.facets.addEventListener("click", onFacet);
page.examples.addEventListener("click", submitButtonValue);
page.correction.addEventListener("click", submitButtonValue);
document.addEventListener("keydown", moveFocus);

page.query.value = readAddress().query;
page.query.focus();
page.translation.open = matchMedia("(min-width: 52rem)").matches;
start().catch((error) => say(error.message, true));
