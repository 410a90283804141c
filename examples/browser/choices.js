// The tabs, one for each type of result on offer, and the tick boxes of the open tab's engines.
import { element } from "./page.js";

const TAB_NAMES = { web: "Web", images: "Images", videos: "Videos", news: "News" };
const LONGEST_ALL_TICKED = 6;
const ARROW_STEPS = { ArrowLeft: -1, ArrowRight: 1 };

/** Of a long list, the first two. */
const tickedAtFirst = (lanes) => (lanes.length > LONGEST_ALL_TICKED ? lanes.slice(0, 2) : lanes);

/** `onTab` is called when the reader opens another tab, and `onTick` when they tick or untick an engine. */
export function offerChoices({ lanes, tabs, choices, onTab, onTick }) {
  const lanesOf = (type) => lanes.filter((lane) => lane.type === type);
  const types = Object.keys(TAB_NAMES).filter((type) => lanesOf(type).length > 0);
  const usual = types.flatMap((type) => tickedAtFirst(lanesOf(type)));
  const ticked = new Set(usual);
  let openType = types[0];

  function choiceView(lane) {
    function onchange({ target }) {
      if (target.checked) ticked.add(lane);
      else ticked.delete(lane);
      onTick();
    }
    return element("label", {}, element("input", { type: "checkbox", checked: ticked.has(lane), onchange }), lane.name);
  }

  function open(type) {
    openType = type;
    for (const tab of tabs.children) {
      tab.ariaSelected = String(tab.value === type);
      tab.tabIndex = tab.value === type ? 0 : -1;
    }
    choices.replaceChildren(...lanesOf(type).map(choiceView));
  }

  function tabView(type) {
    function onclick() {
      if (type === openType) return;
      open(type);
      onTab();
    }
    const tab = element("button", { type: "button", role: "tab", value: type, onclick }, TAB_NAMES[type]);
    tab.setAttribute("aria-controls", "outcome");
    return tab;
  }

  tabs.append(...types.map(tabView));
  tabs.hidden = types.length < 2;
  // The arrows only move the focus, since opening a tab may send a search.
  tabs.addEventListener("keydown", ({ key, target }) => {
    const step = ARROW_STEPS[key];
    if (step) [...tabs.children].at((types.indexOf(target.value) + step) % types.length).focus();
  });

  return {
    type: () => openType,
    chosen: () => lanesOf(openType).filter((lane) => ticked.has(lane)),
    /** The engines of any tab that start ticked, and no longer are. */
    dropped: () => usual.filter((lane) => !ticked.has(lane)),
    /** Opens this tab with these engines ticked, as far as they are on offer. */
    restore({ type, names, dropped }) {
      for (const lane of usual) {
        if (dropped.includes(lane.name)) ticked.delete(lane);
        else ticked.add(lane);
      }
      const known = types.includes(type) ? type : types[0];
      const wanted = lanesOf(known).filter((lane) => names.includes(lane.name));
      if (wanted.length > 0) {
        for (const lane of lanesOf(known)) ticked.delete(lane);
        for (const lane of wanted) ticked.add(lane);
      }
      open(known);
    },
  };
}
