// Correcting an attachment: click a bunsetsu, and then its head. Each row holds a template with
// the heads that some parse gives it, so a click on a head stands for one of those buttons.
import { element } from "../page/elements.js";
import { byId, notify } from "./messages.js";

export class HeadPicker {
  constructor(frame) {
    this.frame = frame;
    frame.addEventListener("click", ({ target }) => {
      const button = target.closest(".rows li")?.querySelector("button");
      if (button) this.onClick(button);
    });
    frame.addEventListener("keydown", (event) => this.onKey(event));
    frame.addEventListener("pointerover", ({ target }) => this.pointAt(target));
    frame.addEventListener("focusin", ({ target }) => this.pointAt(target));
  }

  // The button of each bunsetsu that is shown, in order.
  get buttons() { return [...this.frame.querySelectorAll("[data-bunsetsu]")]; }

  get selected() { return this.frame.querySelector('[data-bunsetsu][aria-pressed="true"]'); }

  // Select a bunsetsu, or make it the head of the one that is selected.
  onClick(button) {
    const { selected } = this;
    if (!selected || selected === button) return this.select(selected ? null : button);
    const answer = byId("selected").querySelector(`.whole [data-head="${button.dataset.bunsetsu}"]`);
    if (answer) return answer.click();
    const advice = this.frame.querySelector("[data-unpick]") ? " An earlier answer may be in the way." : "";
    notify(`No parse has ${selected.textContent} going with ${button.textContent}.${advice}`);
    return this.select(null);
  }

  // Show the heads that a bunsetsu can have, in the rows and in place of the questions. With null,
  // go back to the questions.
  select(button) {
    const [{ buttons }, frame] = [this, byId("selected")];
    if (!frame) return; // there is one parse, and nothing to ask
    for (const each of buttons) {
      each.ariaPressed = each === button;
      delete each.parentElement.dataset.odds;
    }
    frame.replaceChildren();
    if (!button) return;
    frame.append(button.parentElement.querySelector("template").content.cloneNode(true));
    const options = frame.querySelectorAll(".whole [data-head]");
    for (const option of options) {
      const row = buttons[option.dataset.head]?.parentElement;
      if (row) row.dataset.odds = option.querySelector("small").textContent;
    }
    const hint = options.length > 1 ? "Click its head." : "No parse that is left gives it another head.";
    frame.append(element("p", "hint", `${hint} Esc goes back.`));
  }

  // Mark the rows that the question under the pointer, or with the focus, is about.
  pointAt(target) {
    const rows = [target.closest("[data-dependent]")?.dataset.dependent, target.closest("[data-head]")?.dataset.head];
    for (const button of this.buttons) {
      button.parentElement.classList.toggle("asked", rows.includes(button.dataset.bunsetsu));
    }
  }

  // Move between the bunsetsu on the arrow keys, and drop the selection on Escape.
  onKey(event) {
    if (event.key === "Escape") {
      this.selected?.focus();
      this.select(null);
    }
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const next = step && this.buttons[Number(event.target.dataset.bunsetsu) + step];
    if (!next) return;
    event.target.tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
    event.preventDefault();
  }
}
