// The page's elements, and how others are made. Outside text goes in only as text nodes, never as markup.

/** The page's elements, by their ids. */
export const page = Object.fromEntries([...document.querySelectorAll("[id]")].map((element) => [element.id, element]));

export const endpoint = page.form.action;

export const titles = () => [...page.results.querySelectorAll(".title")];

export function say(text, isProblem = false) {
  page.notice.textContent = text;
  page.notice.classList.toggle("problem", isProblem);
}

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

/** Control characters, and the bidirectional overrides that can make one text look like another. */
const DECEPTIVE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export const plain = (text = "") => `${text}`.replace(DECEPTIVE, "");

export const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

const FOCUSABLE = "a[href], button, .title";

/** Notes where in `list` the keyboard is. The function that it gives puts it back there, once the list has changed. */
function notePlace(list) {
  const focused = document.activeElement;
  const index = [...list.children].findIndex((item) => item.contains(focused));
  if (index < 0) return undefined;
  const { key } = list.children[index].dataset;
  const control = [...list.children[index].querySelectorAll(FOCUSABLE)].indexOf(focused);
  return () => {
    if (focused.isConnected) return;
    const items = [...list.children];
    const item = items.find(({ dataset }) => key && dataset.key === key) ?? items[index] ?? items.at(-1);
    const target = item?.querySelectorAll(FOCUSABLE)[control] ?? item?.querySelector(".title") ?? item;
    (target ?? page.query).focus({ preventScroll: true });
  };
}

/** Makes `list` hold `items`. An item that has not changed is left alone, and the focus stays with its `data-key`. */
export function update(list, items) {
  const restorePlace = notePlace(list);
  while (list.children.length > items.length) list.lastElementChild.remove();
  for (const [i, item] of items.entries()) {
    const old = list.children[i];
    if (!old) list.append(item);
    else if (!old.isEqualNode(item)) old.replaceWith(item);
  }
  restorePlace?.();
}

export function keyed(key, item) {
  item.dataset.key = key;
  return item;
}
