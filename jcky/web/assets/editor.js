// A text area over a copy of its lines. The copy has the numbers, the colours and the marks.
import { element } from "../page/elements.js";

// A comment, or the name before a YAML colon or a rule's arrow.
const COLOURED_PARTS = /(?<comment>(?:^|\s)#.*)|(?<key>^\s*[^\s#{-](?:[^:#[]|\[[^\]]*\])*(?=:(?:\s|$)|\s-+>|\s?→))/g;

// Return the element for one line, with its name and its comment coloured unless it is very long.
function colouredLine(text) {
  const line = element("div", "line");
  let end = 0;
  for (const { 0: part, index, groups } of text.length < 1000 ? text.matchAll(COLOURED_PARTS) : []) {
    line.append(text.slice(end, index), element("span", groups.key ? "name" : "comment", part));
    end = index + part.length;
  }
  line.append(text.slice(end));
  return line;
}

// Return where two sequences start to differ, and how long the end is that they share after that.
function sharedEnds(old, fresh) {
  const most = Math.min(old.length, fresh.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === fresh[start]) start++;
  while (start + end < most && old.at(-end - 1) === fresh.at(-end - 1)) end++;
  return [start, end];
}

// Return the text node that has a line's character at `offset`, and the offset in that node.
function pointIn(line, offset) {
  const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  while (walker.nextNode() && offset > walker.currentNode.length) offset -= walker.currentNode.length;
  return [walker.currentNode, offset];
}

// The editor of one file. Long lines wrap.
export class Editor {
  texts = []; // the lines as they were last drawn
  given = ""; // the text that was last put in from outside

  // `onEdit` gets the text after each edit, but not while an input method is composing.
  constructor(label, readOnly, onEdit) {
    this.lines = Object.assign(element("div", "lines"), { ariaHidden: "true" });
    this.area = Object.assign(element("textarea", ""), { ariaLabel: label, readOnly, spellcheck: false });
    this.frame = element("div", "editor", element("div", "sheet", this.lines, this.area));
    this.frame.lang = "ja";
    this.area.addEventListener("input", (event) => {
      this.draw();
      if (!event.isComposing) onEdit(this.area.value);
    });
    this.area.addEventListener("compositionstart", () => this.frame.classList.add("composing"));
    this.area.addEventListener("compositionend", () => {
      this.frame.classList.remove("composing");
      onEdit(this.area.value);
    });
    this.area.addEventListener("keydown", (event) => this.keepIndent(event));
    this.draw();
  }

  // Put in text from outside and keep the selection, unless an input method is composing.
  set text(text) {
    if (this.frame.matches(".composing")) return;
    this.given = text;
    if (text === this.area.value) return;
    const { selectionStart, selectionEnd } = this.area;
    this.area.value = text;
    this.area.setSelectionRange(selectionStart, selectionEnd);
    this.draw();
  }

  // On Enter, start the new line with the indentation of the line before.
  keepIndent(event) {
    if (event.key !== "Enter" || event.isComposing || event.keyCode === 229) return; // 229: Safari's
    const before = this.area.value.slice(0, this.area.selectionStart);
    const [indent] = before.slice(before.lastIndexOf("\n") + 1).match(/^[ \t]*/);
    // No other way to insert text lets Ctrl-Z take it back.
    if (indent && document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
  }

  // Bring the copy up to date with the text area. Only the lines that changed are made again.
  draw() {
    const [old, texts] = [this.texts, this.area.value.split("\n")];
    const [start, end] = sharedEnds(old, texts);
    for (const line of [...this.lines.children].slice(start, old.length - end)) line.remove();
    const fresh = document.createDocumentFragment();
    for (const text of texts.slice(start, texts.length - end)) fresh.append(colouredLine(text));
    this.lines.insertBefore(fresh, this.lines.children[start] ?? null);
    this.texts = texts;
  }

  // Give a class to the lines with these numbers, and take it from all others.
  mark(className, numbers) {
    if (className === "shown") CSS.highlights?.delete("change");
    for (const line of this.lines.querySelectorAll(`.${className}`)) line.classList.remove(className);
    for (const number of numbers) this.lines.children[number - 1]?.classList.add(className);
  }

  // Scroll to a line and highlight it. With `focus`, put the caret there too.
  reveal(number, focus) {
    this.mark("shown", [number]);
    if (focus) {
      const start = this.texts.slice(0, Math.max(number - 1, 0)).reduce((sum, text) => sum + text.length + 1, 0);
      const caret = start + Math.max(this.texts[number - 1]?.search(/\S/) ?? 0, 0);
      this.area.setSelectionRange(caret, caret);
      this.area.focus({ preventScroll: true });
    }
    this.scrollTo(this.lines.children[Math.max(Math.min(number, this.texts.length), 1) - 1]);
  }

  // Highlight the lines that differ from the text `before`, and scroll to the first change. In a
  // long list of words that can be many rows below the start of its line.
  revealChange(before) {
    const old = before.split("\n");
    const known = new Set(old);
    const [first, end] = sharedEnds(old, this.texts);
    const changed = this.texts.map((_, at) => at).slice(first, this.texts.length - end);
    const fresh = changed.filter((at) => !known.has(this.texts[at]));
    this.mark("shown", (fresh.length ? fresh : changed).map((at) => at + 1));
    const line = this.lines.children[first];
    if (!line) return;
    const [start, sharedEnd] = sharedEnds(old[first] ?? "", this.texts[first]);
    const range = new Range();
    range.setStart(...pointIn(line, start));
    range.setEnd(...pointIn(line, this.texts[first].length - sharedEnd));
    CSS.highlights?.set("change", new Highlight(range));
    this.scrollTo(range.collapsed ? line : range);
  }

  // Scroll an element or a range of the copy into sight, unless it is well in sight already.
  scrollTo(part) {
    const top = part.getBoundingClientRect().top - this.frame.getBoundingClientRect().top;
    const { clientHeight } = this.frame;
    if (top < 0 || top > clientHeight - 60) this.frame.scrollTop += top - clientHeight / 3;
  }
}
