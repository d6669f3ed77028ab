// Joins the panes: what is typed or edited in one, the others follow.
import { cancel } from "./api.js";
import { showPair, showSegmenters } from "./comparing.js";
import { Files } from "./files.js";
import { GrammarPane } from "./grammar.js";
import { byId } from "./messages.js";
import { ParseView } from "./parse.js";
import { SuitePane } from "./suite.js";

const PAUSE_AFTER_EDIT = 60;
const POLL_MILLISECONDS = 700;

const input = byId("sentence");
const tabs = [...document.querySelectorAll("[role=tab]")];
const files = new Files(onEdit);
const grammar = new GrammarPane(files);
const parse = new ParseView(files, grammar, update);
const suite = new SuitePane(files, (text, changed) => {
  input.value = text;
  setSentence();
  byId("parse").scrollTop = 0;
  if (changed || !byId("pair").hidden) showView(changed ? "pair" : "parse");
});
let sentence = (input.value = sessionStorage.getItem("jcky sentence") ?? "");
let isEdited = true; // whether the suite and the findings are out of date

// Return what each request about the sentence holds: its text, and the unsaved grammar.
function question() {
  return { sentence, unsaved: files.unsaved };
}

// Take the sentence from its box and, if it is new, parse it with no picks.
function setSentence() {
  if (input.value === sentence) return;
  sentence = input.value;
  sessionStorage.setItem("jcky sentence", sentence);
  parse.choose([]);
}

// Mark all that depends on the files as out of date, and ask for it again.
function onEdit() {
  isEdited = true;
  cancel("suites", "check");
  byId("findings").ariaBusy = true;
  suite.expire();
  grammar.draw();
  update(PAUSE_AFTER_EDIT);
}

// Show the sentence's parses. After an edit, go on to run the suite and check the grammar.
async function update(delay = 0) {
  cancel("segmenters", "pair");
  const { error, bundled } = await parse.show(question(), delay);
  if (!error) updateComparison();
  for (const listed of bundled ?? []) files.add({ ...listed, kind: "bundled" });
  if (isEdited || !grammar.file) grammar.draw();
  if (!isEdited) return;
  isEdited = false;
  const fault = error?.file ? error : undefined; // with no place, it is about the sentence
  if (fault || grammar.findings[0]?.mood === "error") grammar.showFindings(fault);
  await suite.run();
  grammar.check(fault);
}

// Bring the segmenters' view, or that of saved and edited, up to date if it is showing.
function updateComparison() {
  if (!byId("segmenters").hidden) showSegmenters(question());
  if (!byId("pair").hidden) showPair(question());
}

// Switch to the tab whose panel has this id.
function showView(id) {
  for (const tab of tabs) {
    const panel = byId(tab.getAttribute("aria-controls"));
    panel.hidden = panel.id !== id;
    Object.assign(tab, { ariaSelected: !panel.hidden, tabIndex: panel.hidden ? -1 : 0 });
  }
  updateComparison();
}

// Move the focus, for Alt and a digit: 1 sentence, 2 tree, 3 grammar, 4 suite.
function focusPane(digit) {
  if (digit === 2) showView("parse");
  if (digit > 2) byId("wide").checked = false;
  const first = document.querySelector('.long [data-bunsetsu][tabindex="0"]') ?? parse.sentence?.stage;
  const tree = (!byId("advice") && first) || byId("parse"); // fixes come first
  const places = [input, tree, grammar.editor?.area, suite.rows()[0] ?? byId("cases")];
  places[digit - 1]?.focus();
}

// Look for changes on disk, now and again and again, and say so if the server is gone.
async function poll() {
  byId("offline").hidden = await files.refresh();
  setTimeout(poll, POLL_MILLISECONDS);
}

// While an input method composes, the text is not the user's yet.
input.addEventListener("input", (event) => event.isComposing || setSentence());
input.addEventListener("compositionend", setSentence);
byId("features").onchange = () => update();
byId("offered").onchange = updateComparison;
tabs.forEach((tab, at) => {
  tab.onclick = () => showView(tab.getAttribute("aria-controls"));
  tab.onkeydown = ({ key }) => {
    const next = tabs[at + { ArrowLeft: -1, ArrowRight: 1 }[key]];
    next?.focus();
    next?.click();
  };
});
document.addEventListener("click", ({ target }) => {
  const { file, line } = target.closest(".place")?.dataset ?? {};
  if (file) grammar.reveal(file, Number(line), true);
});
document.addEventListener("keydown", (event) => {
  const command = event.ctrlKey || event.metaKey;
  if (command && event.key === "s") grammar.save();
  else if (event.altKey && !command && /^Digit[1-4]$/.test(event.code)) focusPane(Number(event.code.at(-1)));
  else return;
  event.preventDefault();
});

await poll();
suite.expire();
update();
