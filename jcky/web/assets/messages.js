// Errors with their places, and the notice at the foot of the page.
import { button, element } from "../page/elements.js";

const NOTICE_MILLISECONDS = 8000;
let timer;

export function byId(id) {
  return document.getElementById(id);
}

// Return a button that names a line of a file. A click on it shows the line in the editor.
export function placeButton({ file, line, place }) {
  const link = Object.assign(element("button", "place", place), { type: "button" });
  Object.assign(link.dataset, { file, line });
  return link;
}

// Return the nodes that show an error: its place, if it has one, and its message.
export function described(error) {
  return [...(error.file ? [placeButton(error), " "] : []), error.message];
}

// Show a notice for a few seconds. One with an Undo button stays until the next edit.
export function notify(message, undo) {
  show("", message, ...(undo ? [button(undo, "Undo")] : []));
  if (!undo) timer = setTimeout(dismiss, NOTICE_MILLISECONDS);
}

// Show an error as a notice that stays until it is closed.
export function complain(error) {
  show("bad", element("span", "", ...described(error)), button(dismiss, "Close"));
}

// Clear the notice.
export function dismiss() {
  show("");
}

// Replace the notice, and stop the timer of the one before.
function show(className, ...content) {
  clearTimeout(timer);
  Object.assign(byId("notice"), { className }).replaceChildren(...content);
}
