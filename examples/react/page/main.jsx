// The page. One hook holds all its state, and keeps it in the URL.
import { createClient } from "fossick/client";
import { useSearch } from "fossick/client/react";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Chosen, Filters } from "./filters.jsx";
import { Order, Pages, Results, Summary } from "./results.jsx";

const client = createClient({ url: "/api/search" });

function Catalogue() {
  const search = useSearch(client, {
    // Of the prices, only the lowest and the highest are wanted.
    facets: { family: {}, colour: {}, form: {}, inStock: {}, price: { limit: 0 } },
    perPage: 12,
    syncUrl: true,
  });

  return (
    <>
      <header>
        <h1>The Specimen Drawer</h1>
        <search>
          <input
            type="search"
            aria-label="Search the catalogue"
            placeholder="Search for amethyst, copper, bands…"
            value={search.query}
            onChange={(event) => search.setQuery(event.target.value)}
          />
        </search>
      </header>
      <main>
        <Filters search={search} />
        <section aria-label="Results">
          <div className="toolbar">
            <Summary search={search} />
            <Order search={search} />
          </div>
          <Chosen search={search} />
          <Results search={search} />
          <Pages search={search} />
        </section>
      </main>
    </>
  );
}

createRoot(document.getElementById("app")).render(
  <StrictMode>
    <Catalogue />
  </StrictMode>,
);
