// The player inside Streamlit. It tells Python its step after a pause, the first step included.
import { delayedSender } from "./delayed_messages.js";
import { fitToWindow, keepMounted } from "./mounting.js";
import { Player } from "./player.js";

const PAUSE_MS = 350;

export default function ({ data, parentElement, setStateValue }) {
  const [, leave] = keepMounted(parentElement, data.showing, (root, signal) => {
    const report = delayedSender((message) => setStateValue("message", message), PAUSE_MS, signal);
    const onStep = (step) => {
      // "Copy link" reads this, since Python may not have heard yet.
      window.resbuyPosition = { run: data.id, step };
      report({ showing: data.showing, step });
    };
    // After a choice made with the mouse, the arrow keys should step at once.
    if (!document.activeElement?.matches(":focus-visible")) setTimeout(() => root.focus({ preventScroll: true }));
    fitToWindow(root, 6, signal);
    return new Player(root, JSON.parse(data.run), { start: data.start, onStep, signal });
  });
  return leave;
}
