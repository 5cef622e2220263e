// The player inside Streamlit. It tells Python of a new step after a pause.
import { delayedSender } from "./delayed_messages.js";
import { fitToWindow, keepMounted } from "./mounting.js";
import { Player } from "./player.js";

const PAUSE_MS = 350;
// By slot. A busy server drops a report that a page change follows closely, so the browser knows best.
const positions = (window.resbuyPositions ??= new Map());

export default function ({ data, parentElement, setStateValue }) {
  const [, leave] = keepMounted(parentElement, data.showing, (root, signal) => {
    const report = delayedSender((message) => setStateValue("message", message), PAUSE_MS, signal);
    // After a look at another tab or page, the player goes on where it stood.
    const before = positions.get(data.slot);
    const resumed = before?.run === data.id && before.jumps === data.jumps;
    const start = resumed ? before.step : data.start;
    const pythonMayLag = resumed && (before.showing === data.showing || start !== data.start);
    let last = pythonMayLag ? -1 : null;
    const onStep = (step) => {
      // "Copy link" reads this, since Python may not have heard yet.
      positions.set(data.slot, { run: data.id, showing: data.showing, jumps: data.jumps, step });
      if (last !== null && step !== last) report({ showing: data.showing, step });
      last = step;
    };
    // After a choice made with the mouse, the arrow keys should step at once.
    if (!document.activeElement?.matches(":focus-visible")) setTimeout(() => root.focus({ preventScroll: true }));
    fitToWindow(root, 6, signal);
    return new Player(root, JSON.parse(data.run), { start, onStep, signal });
  });
  return leave;
}
