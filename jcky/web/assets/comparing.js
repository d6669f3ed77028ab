// The two views that set trees side by side: under each segmenter, and before and after the edits.
import { element } from "../page/elements.js";
import { ask } from "./api.js";
import { byId, described } from "./messages.js";

const PAUSE_BEFORE_ASKING = 150;

// Ask a question, show the answer's HTML or its error in `frame`, and return the answer.
async function fill(frame, kind, question) {
  frame.ariaBusy = true;
  const answer = await ask(kind, question, PAUSE_BEFORE_ASKING);
  if (answer.error) frame.replaceChildren(element("p", "bad", ...described(answer.error)));
  else frame.innerHTML = answer.html || '<p class="hint">Type a sentence above.</p>';
  frame.ariaBusy = false;
  return answer;
}

// Draw the sentence under the saved grammar and under the edited one.
export function showPair(question) {
  return fill(byId("pair"), "pair", question);
}

// Compare the ticked segmenters. The boxes are made again when the grammar's own one changes.
export async function showSegmenters(question) {
  const segmenters = [...byId("offered").querySelectorAll(":checked")].map((box) => box.value);
  const { own, offered, install } = await fill(byId("compared"), "segmenters", { ...question, segmenters });
  if (!offered || byId("offered").dataset.own === own) return;
  byId("offered").dataset.own = own;
  const isToldBelow = !offered.some((each) => each.chosen);
  byId("offered").replaceChildren(
    checkbox({ name: own, chosen: true }, true),
    ...offered.map((each) => checkbox(each, Boolean(each.install))),
    ...(install && !isToldBelow ? [element("span", "hint", `For the others, run: ${install}`)] : []),
  );
}

// Return the labelled box that chooses a segmenter.
function checkbox({ name, chosen }, disabled) {
  const box = Object.assign(element("input", ""), { type: "checkbox", value: name, checked: chosen, disabled });
  return element("label", "", box, ` ${name}`);
}
