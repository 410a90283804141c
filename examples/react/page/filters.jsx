import { useState } from "react";

function TickBox({ search, field, value, count, children }) {
  const isChosen = search.where[field]?.any?.includes(value) ?? false;
  return (
    <label>
      <input
        type="checkbox"
        name={field}
        value={value}
        checked={isChosen}
        onChange={() => search.toggle(field, value)}
      />
      <span>{children}</span>
      <small>{count}</small>
    </label>
  );
}

/** A field's own choice does not narrow its counts, so its other values can still be ticked. */
function Facet({ search, field, legend }) {
  const counts = new Map(search.facets[field]?.values.map(({ value, count }) => [value, count]));
  // In alphabetical order, the boxes stay under the pointer as their counts change.
  const values = [...new Set([...counts.keys(), ...(search.where[field]?.any ?? [])])].sort();
  if (values.length === 0) return null;
  return (
    <fieldset>
      <legend>{legend}</legend>
      {values.map((value) => (
        <TickBox key={value} search={search} field={field} value={value} count={counts.get(value)}>
          {value}
        </TickBox>
      ))}
    </fieldset>
  );
}

/** It holds what is being typed until Enter or a move elsewhere, since "1" on the way to "150" is no bound. */
function Bound({ search, operator, label, placeholder }) {
  const [draft, setDraft] = useState();
  const { price } = search.where;
  function apply() {
    if (draft === undefined) return;
    search.setFilter("price", { ...price, [operator]: draft === "" ? undefined : Number(draft) });
    setDraft(undefined);
  }
  return (
    <input
      type="number"
      min="0"
      name={operator}
      aria-label={label}
      placeholder={placeholder}
      value={draft ?? price?.[operator] ?? ""}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={apply}
      onKeyDown={(event) => event.key === "Enter" && apply()}
    />
  );
}

export function Filters({ search }) {
  const { price, inStock } = search.facets;
  const [startsOpen] = useState(() => matchMedia("(min-width: 48rem)").matches);
  return (
    <details className="filters" open={startsOpen}>
      <summary>Filters</summary>
      <div>
        <fieldset className="range">
          <legend>Price in dollars</legend>
          <Bound search={search} operator="gte" label="Lowest price" placeholder={price?.min} />
          to
          <Bound search={search} operator="lte" label="Highest price" placeholder={price?.max} />
        </fieldset>
        <TickBox search={search} field="inStock" value={true} count={inStock?.values.find(({ value }) => value)?.count}>
          In stock
        </TickBox>
        <Facet search={search} field="colour" legend="Colour" />
        <Facet search={search} field="form" legend="Form" />
        <Facet search={search} field="family" legend="Family" />
      </div>
    </details>
  );
}

/** The filters in force, each as a button that takes it away. */
export function Chosen({ search }) {
  const { where, toggle, setFilter, clearFilters } = search;
  if (Object.keys(where).length === 0) return null;
  const { gte, lte } = where.price ?? {};
  const chips = Object.entries(where).flatMap(([field, { any = [] }]) =>
    any.map((value) => [field === "inStock" && value ? "In stock" : `${value}`, () => toggle(field, value)]),
  );
  if (gte !== undefined) chips.push([`From $${gte}`, () => setFilter("price", { lte })]);
  if (lte !== undefined) chips.push([`Up to $${lte}`, () => setFilter("price", { gte })]);
  return (
    <p className="chosen">
      {chips.map(([label, remove]) => (
        <button key={label} type="button" className="chip" aria-label={`Remove ${label}`} onClick={remove}>
          {label}
        </button>
      ))}
      <button type="button" className="link" onClick={clearFilters}>
        Clear all
      </button>
    </p>
  );
}
