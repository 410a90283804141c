import { Search } from "./search";

export default function Page() {
  return (
    <main>
      <h1>Search the wiki</h1>
      <Search />
    </main>
  );
}
