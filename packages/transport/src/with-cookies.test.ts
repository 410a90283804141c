import { CookieJar } from "tough-cookie";
import { expect, onTestFinished, test, vi } from "vitest";
import { cookieSite } from "../../../test/support/cookie-site.ts";
import { withCookies } from "./with-cookies.ts";

test("stores and sends cookies on every hop", async () => {
  const { visit } = cookieSite(withCookies);
  expect(await visit("https://a.example/?set=a=1&to=/%3Fset=b=2%26to=/end")).toBe("a=1; b=2");
});

test("a cookie goes only where its host, path and Secure allow", async () => {
  const { visit, set } = cookieSite(withCookies);
  await set("https://www.a.example/", "host=1", "wide=1; Domain=a.example", "deep=1; Path=/in", "safe=1; Secure");
  await set("https://www.a.example/", "foreign=1; Domain=b.example", "nonsense");
  expect(await visit("http://www.a.example/")).toBe("host=1; wide=1");
  expect(await visit("https://www.a.example/in/x")).toBe("deep=1; host=1; wide=1; safe=1");
  expect(await visit("https://sub.a.example/")).toBe("wide=1");
  expect(await visit("https://www.a.example/?to=https://b.example/")).toBe("");
});

test("a cookie expires though it is in use, and can be deleted", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const { visit, set } = cookieSite(withCookies);
  await set("https://a.example/", "short=1; Max-Age=60", "gone=1", "long=1; Max-Age=99999999999999999");
  await set("https://a.example/", "gone=; Max-Age=0");
  vi.advanceTimersByTime(40_000);
  expect(await visit("https://a.example/")).toBe("short=1; long=1");
  vi.advanceTimersByTime(40_000);
  expect(await visit("https://a.example/")).toBe("long=1");
});

test("the caller's Cookie header wins, and credentials: omit sends none", async () => {
  const { visit, set } = cookieSite(withCookies);
  await set("https://a.example/", "a=jar", "b=jar");
  expect(await visit("https://a.example/", { headers: { cookie: "a=own" } })).toBe("a=own; b=jar");
  expect(await visit("https://a.example/", { credentials: "omit" })).toBe("");
});

test("uses the caller's jar", async () => {
  const jar = new CookieJar();
  await jar.setCookie("a=1", "https://a.example/");
  const { visit, set } = cookieSite((fetch) => withCookies(fetch, jar));
  await set("https://a.example/", "b=2", "foreign=1; Domain=b.example");
  expect(await visit("https://a.example/")).toBe("a=1; b=2");
  expect(await jar.getCookieString("https://a.example/")).toBe("a=1; b=2");
  expect(() => withCookies(fetch, "cookies.txt" as never)).toThrow(/for a file, use nodeFetch/);
});
