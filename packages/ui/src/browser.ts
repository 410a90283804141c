// What a box does with the window around it: it heeds input methods, and keeps its state in the URL.
import { isBoxParam, readChoices, writeChoices } from "./choices.ts";
import type { FacetedBox } from "./search-box.ts";

/** A page has one keyboard, so its boxes share this. */
let isComposing = false;

function noteComposition({ type }: Event): void {
  isComposing = type === "compositionstart";
}

/** A box is given only text, so it listens for itself. A listener that is added twice is kept once. */
export function watchComposition(): void {
  // An input that is removed during a composition never ends it.
  for (const type of ["compositionstart", "compositionend", "focusin"]) {
    globalThis.document?.addEventListener(type, noteComposition, true);
  }
}

/** During a composition, it calls `resume` at the end, and gives a function that calls that off. */
export function holdWhileComposing(resume: () => void): (() => void) | undefined {
  if (!isComposing) return undefined;
  document.addEventListener("compositionend", resume, true);
  return () => document.removeEventListener("compositionend", resume, true);
}

/** Text that is added within this many milliseconds of a search goes on with it, and is the same step for Back. */
const TYPING_GAP = 2000;

export function syncUrl(box: Pick<FacetedBox, "restore" | "subscribe" | "getState">): () => void {
  const inUrl = (): string => writeChoices(readChoices(location.search));
  let latest = box.getState().urlParams;
  let writtenAt = 0;

  function write(urlParams: string): void {
    const [before, now] = [readChoices(location.search), readChoices(urlParams)];
    const isTextAlone = writeChoices({ ...before, query: now.query }) === urlParams;
    const goesOn = isTextAlone && before.query && now.query.startsWith(before.query);
    const url = new URL(location.href);
    url.search = urlParams;
    for (const [name, value] of new URLSearchParams(location.search)) {
      if (!isBoxParam(name)) url.searchParams.append(name, value);
    }
    history[goesOn && Date.now() - writtenAt < TYPING_GAP ? "replaceState" : "pushState"](null, "", url);
    writtenAt = Date.now();
  }

  function onPopState(): void {
    writtenAt = 0;
    if (inUrl() !== latest) box.restore(location.search);
  }

  function follow(): void {
    const { urlParams } = box.getState();
    if (urlParams !== latest && urlParams !== inUrl()) write(urlParams);
    latest = urlParams;
  }

  // Changes that are made together are one step for Back.
  const unsubscribe = box.subscribe(() => queueMicrotask(follow));
  addEventListener("popstate", onPopState);
  box.restore(location.search);
  return () => {
    unsubscribe();
    removeEventListener("popstate", onPopState);
  };
}
