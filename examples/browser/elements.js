// Outside text goes into the page only as text nodes, never as markup.

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

/** Control characters, and the bidirectional overrides that can make one text look like another. */
const DECEPTIVE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export const plain = (text = "") => `${text}`.replace(DECEPTIVE, "");

export const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Makes `list` hold `items`. An item that has not changed is left alone, and the focus keeps its place. */
export function update(list, items) {
  while (list.children.length > items.length) list.lastElementChild.remove();
  for (const [i, item] of items.entries()) {
    const old = list.children[i];
    if (!old) list.append(item);
    else if (!old.isEqualNode(item)) {
      const hadFocus = old.contains(document.activeElement);
      old.replaceWith(item);
      if (hadFocus) (item.querySelector(".title") ?? item).focus({ preventScroll: true });
    }
  }
}
