// Starts the player in an exported file. The address's fragment holds the step, as in #step=12.
import { Player } from "./player.js";

const stepInAddress = () => Number(location.hash.match(/\d+/)?.[0] ?? document.body.dataset.start);

let addressTimer;
const onStep = (step) => {
  // Browsers limit how often the address may change.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", `#step=${step}`), 150);
};
const player = new Player(document.querySelector(".resbuy"), JSON.parse(document.getElementById("run").textContent), {
  start: stepInAddress(),
  onStep,
  signal: new AbortController().signal,
});
addEventListener("hashchange", () => player.stepTo(stepInAddress()));
