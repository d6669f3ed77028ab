// The two views that set trees side by side: under each segmenter, and before and after the edits.
import { element } from "../page/elements.js";
import { ask } from "./api.js";
import { byId, described } from "./messages.js";

const PAUSE = 150;

async function fill(frame, kind, question) {
  frame.ariaBusy = true;
  const answer = await ask(kind, question, PAUSE);
  if (answer.error) frame.replaceChildren(element("p", "bad", ...described(answer.error)));
  else frame.innerHTML = answer.html || '<p class="hint">Type a sentence above.</p>';
  frame.ariaBusy = false;
  return answer;
}

export function showPair(question) {
  return fill(byId("pair"), "pair", question);
}

export async function showSegmenters(question) {
  const segmenters = [...byId("offered").querySelectorAll(":checked")].map((box) => box.value);
  const { own, offered } = await fill(byId("compared"), "segmenters", { ...question, segmenters });
  if (!offered || byId("offered").dataset.own === own) return;
  byId("offered").dataset.own = own;
  const missing = offered.find((each) => each.install);
  byId("offered").replaceChildren(
    checkbox({ name: own, chosen: true }, true),
    ...offered.map((each) => checkbox(each, Boolean(each.install))),
    ...(missing ? [element("span", "hint", `For the others, run: ${missing.install}`)] : []),
  );
}

function checkbox({ name, chosen }, disabled) {
  const box = Object.assign(element("input", ""), { type: "checkbox", value: name, checked: chosen, disabled });
  return element("label", "", box, ` ${name}`);
}
