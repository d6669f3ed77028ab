// The grammar's pane: one editor for each file, with errors and findings at their lines.
import { button, element } from "../page/elements.js";
import { ask, send } from "./api.js";
import { Editor } from "./editor.js";
import { byId, complain, described, dismiss, notify } from "./messages.js";

const GROUPS = { grammar: "Your grammar", suite: "Suites", bundled: "Bundled, read-only" };
const CLASH = "Both edits changed the same lines. Keep what you want between <<<<<<< and >>>>>>>.";

export class GrammarPane {
  editors = new Map();
  findings = [];
  file = null;

  constructor(files) {
    this.files = files;
    byId("file").onchange = ({ target }) => this.open(target.value);
    byId("save").onclick = () => this.save();
    byId("discard").onclick = () => this.replaceText(this.file, this.file.saved, "Your edits are discarded.");
  }

  get editor() { return this.editors.get(this.file); }

  // Show a file in its editor. Resolves to false if the page does not know the file.
  async open(path) {
    const file = this.files.byPath.get(path);
    if (!file) return false;
    if (file.version === null) await this.files.read(file);
    if (!this.editors.has(file)) {
      const editor = new Editor(file.name, file.kind === "bundled", (text) => {
        dismiss();
        editor.mark("shown", []);
        this.files.edit(file, text, file.draft?.base ?? editor.given);
      });
      this.editors.set(file, editor);
      byId("editors").append(editor.frame);
    }
    this.file = file;
    this.draw();
    return true;
  }

  // Open a file and show one of its lines. With `focus`, put the caret there too.
  async reveal(path, line, focus) {
    if (focus) byId("wide").checked = false;
    if (await this.open(path)) this.editor.reveal(line, focus);
  }

  // Bring the whole pane up to date with the files. If none is open, open the first.
  draw() {
    this.drawFileMenu();
    if (!this.file) {
      const [first] = [...this.files.ofKind("grammar"), ...this.files.ofKind("bundled")];
      if (first) this.open(first.path);
      return;
    }
    for (const [file, editor] of this.editors) {
      editor.frame.hidden = file !== this.file;
      editor.text = file.text;
    }
    const { length } = this.filesToSave();
    Object.assign(byId("save"), { ariaDisabled: !length, textContent: length > 1 ? `Save ${length} files` : "Save" });
    byId("discard").hidden = !this.file.draft;
    const about = this.banner();
    byId("about").hidden = !about.length;
    if (byId("about").textContent !== about.map((part) => part.textContent ?? part).join("")) {
      byId("about").replaceChildren(...about);
    }
    this.markFindings();
  }

  // List the files in the menu. It is left alone if nothing changed, so that it can stay open.
  drawFileMenu() {
    const option = (file) => new Option(file.name + (file.draft ? " (unsaved)" : ""), file.path);
    const groups = Object.entries(GROUPS).map(([kind, label]) =>
      Object.assign(element("optgroup", "", ...this.files.ofKind(kind).map(option)), { label }));
    const fresh = element("select", "", ...groups.filter((group) => group.children.length));
    if (fresh.innerHTML !== byId("file").innerHTML) byId("file").replaceChildren(...fresh.children);
    byId("file").value = this.file?.path;
  }

  // Return what there is to say of the open file, with a button for what to do about it.
  banner() {
    const { kind, problem, hasConflict, version, draft } = this.file;
    if (kind === "bundled") {
      const [own] = this.files.ofKind("grammar");
      const start = async () => this.reveal((own ?? (await this.extend()))?.path, Infinity, true);
      return ["Bundled files are read-only. ", button(start, own ? `Edit ${own.name}` : "Start an extension")];
    }
    if (problem) return [`The file on disk cannot be read. ${problem}`];
    if (hasConflict) return ["This file has changed on disk too. ", button(() => this.merge(), "Merge both")];
    if (version === "") return ["This file is not on disk. Save makes it."];
    return kind === "suite" && draft ? ["An edit to a suite counts once it is saved."] : [];
  }

  // Return the files that Save writes: those with a draft, and the open one if it is not on disk.
  filesToSave() {
    const isMissing = (file) => file === this.file && file.kind !== "bundled" && file.version === "";
    return [...this.files.byPath.values()].filter((file) => file.draft || isMissing(file));
  }

  // Save each of `filesToSave`. At the first error, stop and open that file.
  async save() {
    const files = this.filesToSave();
    for (const file of files) {
      const { error } = await this.files.save(file);
      if (!error) continue;
      this.open(file.path);
      return complain(error);
    }
    if (files.length) notify(`Saved ${files.map((file) => file.name).join(", ")}.`);
  }

  // Merge the open file's draft with the disk, and go to the first clash.
  async merge() {
    const { file } = this;
    const { error, clashes, text } = await this.files.merge(file);
    if (error) return complain(error);
    notify(clashes ? CLASH : "Merged. Save to keep it.");
    return this.reveal(file.path, text.split("\n").findIndex((line) => line.startsWith("<<<<<<<")) + 1, true);
  }

  // Make a file that includes the grammar, and return it.
  async extend() {
    const { error, file } = await send("extend", { unsaved: this.files.unsaved });
    if (error) return complain(error);
    await this.files.refresh();
    const made = this.files.byPath.get(file);
    notify(`Made ${made.name}. Next time, start with -g ${made.name}.`);
    return made;
  }

  // Apply a fix as an unsaved edit, in a new extension if no file of the user's can take it, and
  // show the change.
  async apply(edit) {
    const file = edit.file ? this.files.byPath.get(edit.file) : await this.extend();
    if (!file) return;
    const before = file.text;
    const text = edit.text ?? before + edit.lines;
    const where = edit.file ? file.name : `${file.name}, a new file. Next time, start with -g ${file.name}`;
    this.replaceText(file, text, `The fix is not saved yet. It is in ${where}.`);
    byId("wide").checked = false;
    if (await this.open(file.path)) this.editor.revealChange(before);
  }

  // Replace a file's text, and show a notice that can undo it.
  replaceText(file, text, message) {
    const [before, base] = [file.text, file.draft?.base ?? file.saved];
    this.files.edit(file, text);
    notify(message, () => {
      this.files.edit(file, before, base);
      dismiss();
    });
  }

  // Ask for the grammar's findings, and list them after `error`. A grammar that does not load may
  // still have findings, which often say why.
  async check(error) {
    const answer = await ask("check", { unsaved: this.files.unsaved });
    const first = error ?? answer.error;
    this.showFindings(first, answer.findings?.filter((each) => each.message !== first?.message), answer.more);
    if (!this.findings.length) byId("findings").append(element("li", "hint", "No errors or findings."));
  }

  // List an error and the findings, and mark their lines. `more` counts those not sent.
  showFindings(error, findings = [], more = 0) {
    const errors = error ? [{ ...error, mood: "error" }] : [];
    this.findings = [...errors, ...findings.map((each) => ({ ...each, mood: "finding" }))];
    byId("findings").replaceChildren(
      ...this.findings.map((each) => element("li", each.mood, ...described(each))),
      ...(more ? [element("li", "hint", `and ${more} more, which jcky check lists`)] : []),
    );
    byId("findings").ariaBusy = false;
    this.markFindings();
  }

  // Mark the lines of the open file that have an error or a finding.
  markFindings() {
    for (const mood of ["error", "finding"]) {
      const here = this.findings.filter((each) => each.mood === mood && each.file === this.file?.path);
      this.editor?.mark(mood, here.map((each) => each.line));
    }
  }
}
