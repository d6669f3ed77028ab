// Folding a tree that is too wide. A folded phrase is a triangle over its text.
//
// The server's drawing keeps its <text> elements, so that nodes can be selected as before. They are
// moved or hidden, and the branches are drawn anew. A word stands right under its phrase, so that
// whatever part of the tree is in sight has words.
const LEAST_SCALE = 0.85; // a tree that fits at this size is left as it was drawn
const LONGEST_TEXTS = [12, 8, 4]; // in characters, under a triangle: the first that fits is used
const [GAP, LABEL_HEIGHT, FEATURE_HEIGHT, BRANCH_HEIGHT, WORD_HEIGHT] = [12, 21, 13, 15, 28];
const [LABEL_SIZE, WORD_SIZE, FEATURE_SIZE] = [15, 19, 11];

const ruler = document.createElement("canvas").getContext("2d");

// Return a new SVG element with these attributes and this content.
function shape(tag, attributes, ...content) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}

function sum(numbers) { return numbers.reduce((total, number) => total + number, 0); }

export class FoldedTree {
  wanted = undefined; // the phrase that is kept open, with all those above it
  opened = new Set();
  children = new Map(); // by node, with the ε of an empty phrase
  widths = new Map(); // of texts that were measured

  // `nodes` are the drawing's, parents first. `phrase` gives the text of a span, cut to a length.
  constructor(drawing, nodes, phrase) {
    Object.assign(this, { drawing, nodes, phrase });
    drawing.asDrawn ??= ["width", "height"].map((name) => Number(drawing.getAttribute(name)));
    for (const node of [undefined, ...nodes]) this.children.set(node, []);
    for (const node of nodes) this.children.get(node.parent).push(node);
    this.roots = this.children.get(undefined);
  }

  // Open a phrase that is folded or out of sight. Others fold to make room for it.
  open(node) {
    if (!this.drawing.matches(".folded") || (this.opened.has(node) && !node.text.matches(".away"))) return;
    this.wanted = node;
    this.draw();
  }

  // Fold the tree to this many pixels, or unfold it if it needs no more.
  fit(room) {
    if (room === this.room) return;
    this.room = room;
    const isTooWide = this.drawing.asDrawn[0] * LEAST_SCALE > room;
    this.drawing.classList.toggle("folded", isTooWide);
    if (isTooWide) return this.draw();
    for (const { text } of this.nodes) text.removeAttribute("transform");
    return this.resize(...this.drawing.asDrawn);
  }

  // Choose the phrases to open: those that must be, and then the largest that there is room for.
  choose() {
    const needed = this.nodes.filter((node) => !node.name || node.end - node.start < 2);
    for (let node = this.wanted; node; node = node.parent) needed.push(node);
    this.opened = new Set(needed);
    const fits = () => this.rowWidth(this.roots) <= this.room;
    LONGEST_TEXTS.some((longest) => (this.longest = longest) && fits());
    const size = (node) => node.end - node.start + (this.isBelowWanted(node) ? this.nodes.length : 0);
    for (const node of this.nodes.toSorted((first, second) => size(second) - size(first))) {
      if (this.opened.has(node) || (node.parent && !this.opened.has(node.parent))) continue;
      this.opened.add(node);
      if (!fits()) this.opened.delete(node);
    }
  }

  isBelowWanted(node) {
    return Boolean(this.wanted) && this.wanted.start <= node.start && node.end <= this.wanted.end;
  }

  // Return the width of a node with all that shows below it.
  width(node) {
    const [own, ...features] = [...node.text.childNodes].map((part) => part.textContent);
    const label = Math.max(
      this.textWidth(own, node.name ? LABEL_SIZE : WORD_SIZE),
      ...features.map((line) => this.textWidth(line, FEATURE_SIZE)),
    );
    const below = this.opened.has(node)
      ? this.rowWidth(this.children.get(node))
      : this.textWidth(this.foldedText(node), LABEL_SIZE) + GAP;
    return Math.max(label + GAP, below);
  }

  rowWidth(nodes) { return sum(nodes.map((node) => this.width(node))); }

  foldedText(node) { return this.phrase(node.start, node.end, this.longest); }

  textWidth(text, size) {
    const key = `${size} ${text}`;
    if (!this.widths.has(key)) {
      ruler.font = `${size}px ${this.drawing.getAttribute("font-family")}`;
      this.widths.set(key, Math.ceil(ruler.measureText(text).width));
    }
    return this.widths.get(key);
  }

  // Choose what is open, and draw that.
  draw() {
    this.choose();
    this.drawing.querySelector(".folds")?.remove();
    this.layer = shape("g", { class: "folds" });
    this.height = 0;
    for (const { text } of this.nodes) text.classList.add("away");
    this.placeRow(this.roots, 0, 0);
    this.drawing.append(this.layer);
    this.resize(this.rowWidth(this.roots), this.height);
  }

  // Place nodes side by side from `left` on, and return the x of each one's centre.
  placeRow(nodes, left, top) {
    return nodes.map((node) => {
      const [start, width] = [left, this.width(node)];
      left += width;
      return this.place(node, start, width, top);
    });
  }

  // Place a node with all that shows below it, and return the x of its centre.
  place(node, left, width, top) {
    const { text } = node;
    const children = this.children.get(node);
    const foot = top + LABEL_HEIGHT + FEATURE_HEIGHT * text.children.length;
    const below = foot + BRANCH_HEIGHT;
    let x = left + width / 2;
    if (!this.opened.has(node)) {
      this.drawFold(node, x, foot, below);
    } else if (children.length) {
      const centres = this.placeRow(children, x - this.rowWidth(children) / 2, below);
      x = (centres[0] + centres.at(-1)) / 2;
      this.layer.append(shape("path", { d: centres.map((end) => `M${x} ${foot}L${end} ${below}`).join("") }));
    }
    const y = top + (node.name ? LABEL_SIZE : WORD_SIZE) + 1;
    text.setAttribute("transform", `translate(${x - text.getAttribute("x")} ${y - text.getAttribute("y")})`);
    text.classList.remove("away");
    this.height = Math.max(this.height, (this.opened.has(node) ? top : below) + WORD_HEIGHT);
    return x;
  }

  // Draw the triangle and the text of a folded phrase. A click on them is one on its label.
  drawFold(node, x, top, bottom) {
    const text = this.foldedText(node);
    const half = this.textWidth(text, LABEL_SIZE) / 2;
    const isNew = this.nodes.some((other) =>
      node.start <= other.start && other.end <= node.end && other.text.matches(".new"));
    const fold = shape(
      "g", { class: isNew ? "fold new" : "fold" },
      shape("title", {}, this.phrase(node.start, node.end, Infinity)),
      shape("path", { d: `M${x} ${top}L${x + half} ${bottom}H${x - half}Z` }),
      shape("text", { x, y: bottom + LABEL_SIZE + 3 }, text),
    );
    fold.onclick = () => node.text.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    this.layer.append(fold);
  }

  resize(width, height) {
    for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) {
      this.drawing.setAttribute(name, value);
    }
  }
}
