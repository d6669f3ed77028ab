// Errors with their places, and the notice at the foot of the page.
import { button, element } from "../page/elements.js";

const NOTICE_MILLISECONDS = 8000;
let timer;

export function byId(id) {
  return document.getElementById(id);
}

// A click on it shows the line in the editor.
export function placeOf({ file, line, place }) {
  const link = Object.assign(element("button", "place", place), { type: "button" });
  Object.assign(link.dataset, { file, line });
  return link;
}

export function described(error) {
  return [...(error.file ? [placeOf(error), " "] : []), error.message];
}

// A notice with an action stays until the next edit.
export function notify(message, undo) {
  show("", message, ...(undo ? [button(undo, "Undo")] : []));
  if (!undo) timer = setTimeout(dismiss, NOTICE_MILLISECONDS);
}

export function complain(error) {
  show("bad", element("span", "", ...described(error)), button(dismiss, "Close"));
}

export function dismiss() {
  show("");
}

function show(className, ...content) {
  clearTimeout(timer);
  Object.assign(byId("notice"), { className }).replaceChildren(...content);
}
