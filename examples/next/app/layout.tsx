import type { ReactNode } from "react";

export const metadata = { title: "Search the wiki" };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body style={{ maxWidth: "40rem", margin: "2rem auto", fontFamily: "system-ui, sans-serif" }}>{children}</body>
    </html>
  );
}
