// Makes the query's input a combobox: the focus stays in it, and the arrow keys move a mark through the list.
import { createClient, createSearchBox, highlight } from "fossick/client";
import { element, plain } from "./page.js";

const OPTIONS = { asYouType: false, suggestions: 6, debounce: 150, retries: 0 };

/** What was typed is plain, and what the suggestion adds is bold. */
function optionView(suggestion, typed, i) {
  const segments = highlight(plain(suggestion), { text: typed }, { lastWordAsPrefix: true });
  const parts = segments.map(({ text, match }) => (match ? text : element("b", {}, text)));
  return element("div", { id: `suggestion-${i}`, role: "option", ariaSelected: "false", dir: "auto" }, ...parts);
}

/** `onChoice` is called when a suggestion has been put into the input. */
export function offerSuggestions({ endpoint, input, list, onChoice }) {
  const box = createSearchBox(createClient({ url: endpoint }), OPTIONS);
  /** The place of the marked suggestion; -1 for the text as typed. */
  let marked = -1;
  let shown = [];

  function mark(place) {
    marked = place;
    for (const [i, option] of [...list.children].entries()) option.ariaSelected = String(i === marked);
    const option = list.children[marked];
    if (option) input.setAttribute("aria-activedescendant", option.id);
    else input.removeAttribute("aria-activedescendant");
    option?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function choose(place) {
    input.value = shown[place];
    onChoice();
  }

  box.subscribe(({ suggestions, query }) => {
    // A list that comes late must not take away the one that the reader is going through.
    if (marked >= 0 && suggestions.length > 0) return;
    shown = suggestions;
    list.replaceChildren(...suggestions.map((suggestion, i) => optionView(suggestion, query, i)));
    list.hidden = suggestions.length === 0;
    input.ariaExpanded = String(!list.hidden);
    mark(-1);
  });

  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    const last = list.children.length - 1;
    if (event.key === "ArrowDown") mark(marked === last ? -1 : marked + 1);
    else if (event.key === "ArrowUp") mark(marked === -1 ? last : marked - 1);
    else if (event.key === "Escape") box.cancel();
    else if (event.key === "Enter" && marked >= 0) choose(marked);
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", box.cancel);
  // Otherwise the input would lose the focus, and the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => {
    const place = [...list.children].indexOf(target.closest("[role=option]"));
    if (place >= 0) choose(place);
  });

  return {
    close: box.cancel,
    /** Asks those of these lanes that have suggestions about the input's text. */
    ask(lanes) {
      const names = lanes.filter((lane) => lane.suggests).map((lane) => lane.name);
      if (names.length === 0) return box.cancel();
      mark(-1);
      // A tall list would cover the results that come as you type.
      const isLive = lanes.some((lane) => lane.isLive);
      list.classList.toggle("row", isLive);
      box.configure(createClient({ url: endpoint, engine: names }), OPTIONS);
      box.setQuery(input.value);
    },
  };
}
