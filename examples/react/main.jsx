import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Search } from "./search.jsx";

createRoot(document.getElementById("app")).render(
  <StrictMode>
    <h1>Search the wiki</h1>
    <Search />
  </StrictMode>,
);
