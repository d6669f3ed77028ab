// The files, each as it is on disk and as it is edited here. Edits are kept in the browser.
import { send } from "./api.js";
import { complain } from "./messages.js";

class File {
  saved = "";
  version = null;
  draft = null; // the edited `text`, and the saved text that was its `base`

  constructor({ path, name, kind }) {
    Object.assign(this, { path, name, kind, key: `jcky unsaved ${path}` });
    if (kind !== "bundled") this.draft = JSON.parse(stored(() => localStorage.getItem(this.key)) ?? "null");
  }

  get text() { return this.draft?.text ?? this.saved; }

  get hasConflict() { return Boolean(this.draft) && this.draft.base !== this.saved; }

  setDraft(text, base = this.draft?.base ?? this.saved) {
    this.draft = text === this.saved ? null : { text, base };
    stored(() => this.draft
      ? localStorage.setItem(this.key, JSON.stringify(this.draft))
      : localStorage.removeItem(this.key));
  }
}

function stored(action) {
  try {
    return action();
  } catch {
    return complain({ message: "The browser cannot keep unsaved text, so save before you reload." });
  }
}

// `onChange` is called when the text of some file changes, here or on disk.
export class Files {
  byPath = new Map();
  turn = Promise.resolve();

  constructor(onChange) { this.onChange = onChange; }

  ofKind(kind) { return [...this.byPath.values()].filter((file) => file.kind === kind); }

  get unsaved() {
    const edited = this.ofKind("grammar").filter((file) => file.draft);
    return Object.fromEntries(edited.map((file) => [file.path, file.text]));
  }

  add(listed) {
    if (!this.byPath.has(listed.path)) this.byPath.set(listed.path, new File(listed));
    return this.byPath.get(listed.path);
  }

  edit(file, text, base) {
    file.setDraft(text, base);
    this.onChange();
  }

  // Gives false if the server is gone.
  refresh() {
    return this.inTurn(async () => {
      const { files = [], offline } = await send("files");
      let changed = false;
      for (const listed of files) {
        const file = this.add(listed);
        if (file.version === listed.version && file.problem === listed.problem) continue;
        file.problem = listed.problem;
        await this.read(file);
        changed = true;
      }
      if (changed) this.onChange();
      return !offline;
    });
  }

  async read(file) {
    const { text, version, error } = await send("read", { file: file.path });
    if (error) return;
    Object.assign(file, { saved: text, version });
    if (file.draft) file.setDraft(file.text);
  }

  save(file) {
    return this.inTurn(async () => {
      if (file.hasConflict) {
        return { error: { message: `${file.name} has changed on disk. Merge the changes first.` } };
      }
      const answer = await send("save", { file: file.path, text: file.text, version: file.version });
      if (!answer.error) {
        const typedSince = file.text;
        Object.assign(file, { saved: answer.text, version: answer.version });
        this.edit(file, typedSince, file.saved);
      }
      return answer;
    });
  }

  async merge(file) {
    const [{ text, base }, theirs] = [file.draft, file.saved];
    const answer = await send("merge", { base, text, theirs });
    if (answer.error) return answer;
    if (file.text !== text) return this.merge(file);
    this.edit(file, answer.text, theirs);
    return answer;
  }

  // One at a time, or an old reading might arrive after a save.
  inTurn(work) { return (this.turn = this.turn.then(work)); }
}
