// The app: a widget that has the whole page, and keeps its state in the URL.
import { home } from "./assets.js";
import { Widget } from "./widget.js";

/** Browsers refuse to change the URL many times a second. */
const LINK_DELAY_MS = 120;
/** Browsers refuse a longer URL. The program is then in the drafts. */
const MAX_LINK = 1_500_000;

/** Gives the page the language of its one widget. @param {Element} host */
function speakAs(host) {
  const language = host.shadowRoot?.querySelector("[lang]")?.getAttribute("lang");
  if (language) document.documentElement.lang = language;
}

/** @param {Element} host */
export function startApp(host) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let waiting;
  let [written, writtenAt] = [location.hash, -Infinity];
  const write = () => {
    waiting = undefined;
    const wanted = widget.fragment.length > MAX_LINK ? "" : `#${widget.fragment}`;
    // A link that the reader has just opened comes first.
    if (wanted === written || location.hash !== written) return;
    history.replaceState(null, "", wanted || location.pathname + location.search);
    [written, writtenAt] = [location.hash, Date.now()];
  };
  const changed = () => {
    speakAs(host);
    // Changing the URL is slow, so it is not done in the task that draws.
    waiting ??= setTimeout(write, Math.max(0, writtenAt + LINK_DELAY_MS - Date.now()));
  };
  const widget = new Widget(host, { fragment: location.hash, isApp: true, changed });
  addEventListener("hashchange", () => {
    written = location.hash;
    widget.open(written);
  });
  // Where there are no service workers, or this one is refused, the app simply needs the network.
  navigator.serviceWorker?.register(`${home}offline.js`).catch(() => {});
}

/** The page of an iframe: a widget from the fragment, which tells its parent how tall it is. @param {Element} host */
export function startFrame(host) {
  const widget = new Widget(host, { fragment: location.hash, changed: () => speakAs(host) });
  addEventListener("hashchange", () => widget.open(location.hash));
  const report = () => parent.postMessage({ type: "petitpas:height", height: Math.ceil(host.getBoundingClientRect().height) }, "*");
  new ResizeObserver(report).observe(host);
}
