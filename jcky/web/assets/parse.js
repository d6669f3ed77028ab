// The sentence's parses, its questions and its fixes. The server sends them as escaped HTML.
import { button, element } from "../page/elements.js";
import { ask, cancel, send } from "./api.js";
import { byId, complain, described, notify, placeButton } from "./messages.js";
import { HeadPicker } from "./heads.js";
import { LiveSentence } from "./tree.js";

const PAUSE_BEFORE_FIXES = 250; // half-typed sentences are rejected too

// Scroll to a heading and give it the focus, so that the next Tab goes on from there.
function jumpTo(heading) {
  heading.tabIndex = -1;
  heading.focus({ preventScroll: true });
  heading.scrollIntoView();
}

export class ParseView {
  picks = []; // the keys of the user's answers
  edits = []; // one for each fix that is shown
  asked = null; // the question whose answer is shown, unless that is out of date
  drawn = null; // the sentence and the picks that are shown, as long as that sentence is wanted

  constructor(files, grammar, update) {
    Object.assign(this, { files, grammar, update });
    byId("keep").onclick = () => this.saveToSuite();
    this.heads = new HeadPicker(byId("parse"));
    byId("parse").addEventListener("click", ({ target }) => {
      if (target.closest(".tokens")) byId("tags").checked = true;
      const { pick, unpick, fix } = target.closest("button")?.dataset ?? {};
      if (pick && this.drawn) this.choose([...this.picks, pick]);
      if (unpick && this.drawn) this.choose(this.picks.filter((key) => key !== this.drawn.picks[unpick]));
      if (fix && this.edits[fix]) this.apply(this.edits[fix]);
    });
  }

  // Mark what is shown as out of date, so that none of it can be applied or saved.
  expire() {
    cancel("sentence", "explanation", "notes", "effects");
    this.edits = [];
    this.asked = null;
    byId("result").ariaBusy = true;
  }

  // Ask for the sentence's parses, draw them or the error, and return the answer.
  async show(question, delay) {
    this.expire();
    if (this.drawn?.sentence !== question.sentence) this.drawn = null;
    const asked = { ...question, picks: this.picks, features: byId("features").checked };
    const answer = await ask("sentence", asked, delay);
    byId("error").hidden = !answer.error;
    byId("keep").disabled = !answer.html;
    if (answer.error) {
      byId("error").replaceChildren(...described(answer.error));
      return answer;
    }
    this.picks = answer.picks;
    this.asked = { ...asked, picks: answer.picks };
    const selected = String(this.drawn?.picks) === String(answer.picks) && this.heads.selected;
    this.draw(answer);
    if (selected && this.drawn) this.heads.select(this.heads.buttons[selected.dataset.bunsetsu]);
    this.drawn = this.asked;
    if (answer.parsed) this.showNotes(question);
    else if (answer.html) this.showFixes(question);
    return answer;
  }

  // Put the server's HTML on the page, and keep the focus and the zoom as they were.
  draw({ html, rules, parsed }) {
    const hadFocus = byId("result").contains(document.activeElement);
    const section = Object.assign(element("div", "sentence"), { innerHTML: html });
    const wasFitted = byId("result").querySelector(".fitted");
    const headings = [...section.querySelectorAll("h3")].slice(1).filter((each) => !each.closest(".long"));
    const jumps = headings.map((each) => button(() => jumpTo(each), each.textContent));
    section.prepend(element("nav", "", ...jumps));
    const allTokens = element("label", "hint all", `${section.querySelectorAll(".tokens li").length} tokens`);
    section.querySelector(".tokens")?.before(Object.assign(allTokens, { htmlFor: "tags" }));
    // The same sentence keeps its notes until new ones come, so that nothing moves under the mouse.
    if (this.drawn) section.querySelector("#notes")?.append(...(byId("notes")?.childNodes ?? []));
    byId("result").replaceChildren(section);
    byId("result").ariaBusy = false;
    byId("welcome").hidden = Boolean(html);
    byId("keep").textContent = html && !parsed ? "Save as rejected" : "Save to suite";
    this.showRule(null);
    this.sentence = new LiveSentence(section, rules, (rule, go) => this.showRule(rule, go));
    this.sentence.onShow = () => this.heads.select(null);
    if (wasFitted) section.querySelector(".fit input")?.click();
    if (hadFocus) (byId("choices") ?? this.sentence.stage ?? byId("parse")).focus({ preventScroll: true });
  }

  // Show the selected node's rule, or hide it if there is none. With `go`, focus its line.
  showRule(rule, go) {
    byId("rule").hidden = !rule;
    if (!rule) return;
    const text = Object.assign(element("span", "", rule.message), { lang: "ja" });
    byId("rule").replaceChildren(text, ...(rule.file ? [placeButton(rule)] : []));
    this.grammar.reveal(rule.file, rule.line, go);
  }

  // Take these picks, and parse again.
  choose(picks) {
    this.picks = picks;
    this.update();
  }

  // Apply one fix. The others were found for the old grammar, so they are dropped.
  apply(edit) {
    this.edits = [];
    this.grammar.apply(edit);
  }

  // Show what looks like a mistake in a sentence that parses.
  async showNotes(question) {
    const { html = "" } = await ask("notes", question, PAUSE_BEFORE_FIXES);
    byId("notes").innerHTML = html;
  }

  // Show why there is no parse and the fixes, and then what each would do to the suite.
  async showFixes(question) {
    const { error, html, edits } = await ask("explanation", question, PAUSE_BEFORE_FIXES);
    if (error) return byId("advice").replaceChildren(element("p", "bad", ...described(error)));
    byId("advice").innerHTML = html;
    this.edits = edits;
    if (!edits.length || !this.files.ofKind("suite").length) return;
    const { effects = [] } = await ask("effects", question);
    effects.forEach(({ message, breaks }, at) => {
      const line = byId("advice").querySelectorAll(".effect")[at];
      line.textContent = message;
      line.classList.toggle("bad", breaks);
    });
  }

  // Save the sentence, with the parse that is shown, to the chosen suite.
  async saveToSuite() {
    if (!this.asked) return;
    const fields = { ...this.asked, number: this.sentence.shown ?? 0, file: byId("target").value };
    const { error, message } = await send("keep", fields);
    if (error) return complain(error);
    notify(message);
    await this.files.refresh();
  }
}
