import { createSearchBox } from "fossick/ui";
import { Search } from "./search";
import { wiki } from "./wiki";

const PER_PAGE = 10;

/** The server searches for what the URL says, so the page arrives with its results. */
export default async function Page({ searchParams }: PageProps<"/">) {
  // If the wiki is slow or busy, the page goes out without results, and the browser asks for them.
  const box = createSearchBox(wiki, { perPage: PER_PAGE, timeout: 3000, maxWait: 1000, retries: 0 });
  await box.restore(await searchParams);
  return (
    <main>
      <h1>Search the wiki</h1>
      <Search perPage={PER_PAGE} initialState={box.getState()} />
    </main>
  );
}
