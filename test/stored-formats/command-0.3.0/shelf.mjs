// Two results a page. Each says on which day it was fetched, and on Monday the last page fails.
export default ({ size }) => ({
  name: "shelf",
  page({ position }) {
    if (process.env.DAY === "Monday" && position + 2 === size) throw new Error("closed");
    const hits = [1, 2].map((n) => ({ url: `https://shelf.example/${position + n}`, title: process.env.DAY }));
    return { hits, total: size, next: position + 2 < size ? position + 2 : undefined };
  },
});
