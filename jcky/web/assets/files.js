// The files, each as it is on disk and as it is edited here. Edits are kept in the browser.
import { send } from "./api.js";
import { complain } from "./messages.js";

// One file: its text on disk, and its unsaved draft if there is one.
class File {
  saved = "";
  version = null;
  draft = null; // the edited `text`, and the saved text that was its `base`

  constructor({ path, name, kind }) {
    Object.assign(this, { path, name, kind, key: `jcky unsaved ${path}` });
    if (kind !== "bundled") this.draft = JSON.parse(withStorage(() => localStorage.getItem(this.key)) ?? "null");
  }

  get text() { return this.draft?.text ?? this.saved; }

  // Whether the file has changed on disk since the draft was begun.
  get hasConflict() { return Boolean(this.draft) && this.draft.base !== this.saved; }

  // Keep edited text, in the browser's storage too. Text that equals the saved text is no draft.
  setDraft(text, base = this.draft?.base ?? this.saved) {
    this.draft = text === this.saved ? null : { text, base };
    withStorage(() => this.draft
      ? localStorage.setItem(this.key, JSON.stringify(this.draft))
      : localStorage.removeItem(this.key));
  }
}

// Run an action on the browser's storage, and tell the user if that is full or turned off.
function withStorage(action) {
  try {
    return action();
  } catch {
    return complain({ message: "The browser cannot keep unsaved text, so save before you reload." });
  }
}

// All the files that the page knows. `onChange` is called when one changes, here or on disk.
export class Files {
  byPath = new Map();
  queue = Promise.resolve();

  constructor(onChange) { this.onChange = onChange; }

  // Return the files of a kind: "grammar", "suite" or "bundled".
  ofKind(kind) { return [...this.byPath.values()].filter((file) => file.kind === kind); }

  // The edited text of each grammar file that has a draft, by path.
  get unsaved() {
    const edited = this.ofKind("grammar").filter((file) => file.draft);
    return Object.fromEntries(edited.map((file) => [file.path, file.text]));
  }

  // Return the file for an entry of the server's list, and add it if it is new.
  add(listed) {
    if (!this.byPath.has(listed.path)) this.byPath.set(listed.path, new File(listed));
    return this.byPath.get(listed.path);
  }

  // Give a file new unsaved text. `base` is the saved text that the edit started from.
  edit(file, text, base) {
    file.setDraft(text, base);
    this.onChange();
  }

  // Read again the files that have changed on disk. Resolves to false if the server is gone.
  refresh() {
    return this.enqueue(async () => {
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

  // Fetch a file's saved text. Its draft stays, unless it now says the same.
  async read(file) {
    const { text, version, error } = await send("read", { file: file.path });
    if (error) return;
    Object.assign(file, { saved: text, version });
    if (file.draft) file.setDraft(file.text);
  }

  // Write a file's text to disk. What is typed in the meantime stays as a draft.
  save(file) {
    return this.enqueue(async () => {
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

  // Merge a file's draft with its text on disk, and start over if the user types meanwhile.
  async merge(file) {
    const [{ text, base }, theirs] = [file.draft, file.saved];
    const answer = await send("merge", { base, text, theirs });
    if (answer.error) return answer;
    if (file.text !== text) return this.merge(file);
    this.edit(file, answer.text, theirs);
    return answer;
  }

  // Run `work` after all earlier work, or an old reading might arrive after a save.
  enqueue(work) { return (this.queue = this.queue.then(work)); }
}
