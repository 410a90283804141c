// Results as elements: a list for pages and news, and tiles for pictures and videos.
import { highlight } from "fossick/client";
import { element, plain, plural } from "./page.js";

/** Any other scheme could start a program on the reader's machine. */
const isWeb = (url = "") => url.startsWith("https://") || url.startsWith("http://");

/** The addresses of pictures that failed to load, so that they are not asked for at every update. */
const brokenPictures = new Set();

/** The index of your own files takes the last word as a prefix, so in its results that is marked too. */
function marked(text, query, { sources, matchedWords }) {
  const segments = highlight(plain(text), query, { matchedWords, lastWordAsPrefix: sources.includes("local") });
  return segments.map(({ text, match }) => (match ? element("mark", {}, text) : text));
}

/** A link if `url` is fit to be one, and otherwise the bare text. */
function linkTo(url, properties, ...children) {
  if (!isWeb(url)) return element("span", properties, ...children);
  return element("a", { href: url, target: "_blank", rel: "noopener noreferrer", ...properties }, ...children);
}

/** Where a link really leads: no user name before the host, and a look-alike host in its ASCII form. */
function describeAddress(url) {
  const { protocol, host, pathname, search } = new URL(url);
  let path = pathname + search;
  try {
    // An escaped slash stays escaped, or it would pass for a folder's.
    path = decodeURIComponent(pathname.replace(/%2F/gi, "%252F")) + decodeURI(search);
  } catch {
    // It is not UTF-8, and stays escaped.
  }
  const start = isWeb(url) ? host : `${protocol}${host ? `//${host}` : ""}`;
  return plain(path === "/" ? start : start + path);
}

function headingView(result, query) {
  const { url, title } = result;
  return element(
    "h3",
    { dir: "auto" },
    linkTo(url, { className: "title", tabIndex: 0 }, ...marked(title, query, result)),
  );
}

function sourceViews({ sources }) {
  const names = sources.map((name) => element("span", { className: "source" }, name));
  return [element("span", { className: "unseen" }, "Found by "), ...names];
}

const dateView = ({ published }) => published && element("time", {}, plain(published).slice(0, 10));

function pageView(result, query) {
  const { url, description, publisher } = result;
  const publisherView = publisher && element("span", {}, plain(publisher));
  return element(
    "li",
    {},
    headingView(result, query),
    element("p", { className: "address" }, describeAddress(url)),
    description && element("p", { className: "description", dir: "auto" }, ...marked(description, query, result)),
    element("p", { className: "facts" }, ...sourceViews(result), publisherView, dateView(result)),
  );
}

/** The first of these pictures that loads. A failure puts the next in its place, and at last a note. */
function pictureView(urls) {
  const src = urls.find((url) => isWeb(url) && !brokenPictures.has(url));
  if (!src) return element("span", { className: "missing" }, "No preview");
  function onerror({ target }) {
    brokenPictures.add(src);
    target.replaceWith(pictureView(urls));
  }
  // The address comes last, so that the request is made with the other settings.
  return element("img", { alt: "", loading: "lazy", decoding: "async", referrerPolicy: "no-referrer", onerror, src });
}

/** The frame has its size before the picture comes, so nothing moves. The title is the link for a keyboard. */
function frameView(url, pictures, badge) {
  const badgeView = badge && element("span", { className: "badge" }, badge);
  return linkTo(url, { className: "frame", tabIndex: -1, ariaHidden: "true" }, pictureView(pictures), badgeView);
}

/** One part of a caption, from the `[text, url]` pairs that have a text. */
function captionView(className, ...pairs) {
  const links = pairs.filter(([text]) => text).map(([text, url]) => linkTo(url, {}, plain(text)));
  const parts = links.flatMap((link, i) => (i === 0 ? [link] : [" · ", link]));
  return element("p", { className: `caption ${className}` }, ...parts);
}

function imageView(image, query) {
  const { url, thumbnailUrl, imageUrl, width, height, creator, creatorUrl, license, licenseUrl } = image;
  return element(
    "li",
    {},
    frameView(url, [thumbnailUrl, imageUrl], width && height && `${width} × ${height}`),
    headingView(image, query),
    captionView("credit", creator ? [`By ${creator}`, creatorUrl] : [new URL(url).host]),
    captionView("licence", [license ?? "Licence not given", licenseUrl], [image.sources.join(", ")]),
  );
}

/** Such as 4:05 or 1:04:05. */
function describeDuration(duration) {
  const whole = Math.round(duration);
  const [hours, minutes, seconds] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const pad = (count) => String(count).padStart(2, "0");
  return hours > 0 ? `${hours}:${pad(minutes)}:${pad(seconds)}` : `${minutes}:${pad(seconds)}`;
}

function videoView(video, query) {
  const { url, thumbnailUrl, duration, channel, channelUrl, views, published, license, licenseUrl } = video;
  return element(
    "li",
    {},
    frameView(url, [thumbnailUrl], duration && describeDuration(duration)),
    headingView(video, query),
    captionView("credit", [channel ?? new URL(url).host, channelUrl], [views && plural(views, "view")]),
    captionView("licence", [license, licenseUrl], [published?.slice(0, 10)], [video.sources.join(", ")]),
  );
}

export const RESULT_VIEWS = { web: pageView, news: pageView, images: imageView, videos: videoView };
