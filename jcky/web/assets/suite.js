// The suite's pane: each sentence, whether it passes, and whether the edits have changed it.
import { element } from "../page/elements.js";
import { ask } from "./api.js";
import { byId, described } from "./messages.js";

const NO_SUITE = "A suite is a file of sentences that are checked after each edit. Save to suite starts one.";

export class SuitePane {
  // `onSentence` gets a sentence, and whether the edits have changed its parses.
  constructor(files, onSentence) {
    this.files = files;
    byId("cases").addEventListener("click", ({ target }) => {
      const { sentence, changed } = target.closest("button")?.dataset ?? {};
      if (sentence !== undefined) onSentence(sentence, changed !== undefined);
    });
    byId("cases").addEventListener("keydown", (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step) return;
      const rows = this.rows();
      rows[rows.indexOf(document.activeElement) + step]?.focus();
      event.preventDefault();
    });
  }

  // Return the button of each sentence, in order.
  rows() { return [...byId("cases").querySelectorAll("[data-sentence]")]; }

  // Mark the results as out of date, and update the menu of suites to save to.
  expire() {
    const suites = this.files.ofKind("suite");
    byId("target").hidden = suites.length < 2;
    if (byId("target").length !== suites.length) {
      byId("target").replaceChildren(...suites.map((file) => new Option(file.name, file.path)));
    }
    byId("suite").ariaBusy = true;
  }

  // Run the suites with the edited grammar and list the results. The focus keeps its row.
  async run() {
    if (this.files.ofKind("suite").length) {
      const { error, summary, html } = await ask("suites", { unsaved: this.files.unsaved });
      const focused = this.rows().indexOf(document.activeElement);
      byId("summary").innerHTML = summary ?? '<b class="bad">Not run.</b>';
      if (error) byId("cases").replaceChildren(element("li", "hint", ...described(error)));
      else byId("cases").innerHTML = html;
      this.rows().forEach((row, at) => (row.tabIndex = at ? -1 : 0)); // arrows reach the others
      this.rows()[focused]?.focus();
    } else {
      byId("cases").replaceChildren(element("li", "hint", NO_SUITE));
    }
    byId("suite").ariaBusy = false;
  }
}
