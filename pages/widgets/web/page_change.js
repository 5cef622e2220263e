// Streamlit calls a page change off when a widget's message follows it, and it sends those messages from a
// timer, which a quick click overtakes. So a click on a page's link waits until they have left.

const HEAD_START_MS = 60;
const PAGE_CHANGE_MS = 5000;

function holdLinkClick(event) {
  const link = event.target.closest?.("a[data-testid$=NavLink]");
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!link || !event.isTrusted || opensElsewhere) {
    window.resbuyLink = link && !opensElsewhere ? { page: link.pathname, at: performance.now() } : null;
    return;
  }
  event.preventDefault();
  event.stopPropagation();
  dispatchEvent(new Event("resbuy-leaving"));
  setTimeout(() => link.click(), HEAD_START_MS);
}

if (!("resbuyLink" in window)) {
  window.resbuyLink = null;
  document.addEventListener("click", holdLinkClick, true);
  addEventListener("popstate", () => (window.resbuyLink = null));
}

// Sends the latest message after a pause; at once if the visitor leaves, and never during a page change.
export function delayedSender(send, delay, signal) {
  const page = location.pathname;
  let pending, timer;
  const flush = () => {
    const link = window.resbuyLink;
    const changing = link && link.page !== page && performance.now() - link.at < PAGE_CHANGE_MS;
    if (pending && !changing) send(pending);
    pending = null;
  };
  addEventListener("resbuy-leaving", flush, { signal });
  signal.addEventListener("abort", () => clearTimeout(timer));
  return (message) => {
    pending = message;
    clearTimeout(timer);
    timer = setTimeout(flush, delay);
  };
}
