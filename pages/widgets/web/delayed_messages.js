// Messages that no click asked for. In Streamlit a later message can undo an earlier one: it calls a page
// change off, or stops the run that was about to handle a button. So these keep clear of clicks.

const HEAD_START_MS = 60;
const PAGE_CHANGE_MS = 5000;
const BUSY = "[data-test-script-state=running], [data-test-script-state=rerunRequested]";

// Streamlit sends a widget's value from a timer, which a quick click on a page's link would overtake.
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

// Sends the latest message once visitor and server have paused, or at once if the visitor leaves the page.
export function delayedSender(send, delay, signal) {
  const page = location.pathname;
  let pending, timer;
  const flush = () => {
    const link = window.resbuyLink;
    const changing = link && link.page !== page && performance.now() - link.at < PAGE_CHANGE_MS;
    if (pending && !changing) send(pending);
    pending = null;
  };
  const wait = () => {
    clearTimeout(timer);
    if (pending) timer = setTimeout(() => (document.querySelector(BUSY) ? wait() : flush()), delay);
  };
  document.addEventListener("click", wait, { signal, capture: true });
  addEventListener("resbuy-leaving", flush, { signal });
  signal.addEventListener("abort", () => clearTimeout(timer));
  return (message) => {
    pending = message;
    wait();
  };
}
