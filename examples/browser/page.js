/** The page's elements, by their ids. */
export const page = Object.fromEntries([...document.querySelectorAll("[id]")].map((element) => [element.id, element]));

export const endpoint = page.form.action;

export const titles = () => [...page.results.querySelectorAll(".title")];

export function say(text, isProblem = false) {
  page.notice.textContent = text;
  page.notice.classList.toggle("problem", isProblem);
}
