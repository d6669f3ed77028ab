// Stepping through the parses of one sentence, and selecting cells.
import { button, element } from "./elements.js";
import { keyOf, Table } from "./ways.js";

const WAYS_AT_FIRST = 12;
const MOST_WAYS_UNASKED = 200;
const LONGEST_PHRASE = 18;
const LEAST_ZOOM = 0.75;
const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/** List the <svg> elements in a frame, one for each parse. */
// All but the first are in templates, which the browser does not draw.
function drawingsIn(frame) {
  return [...(frame?.children ?? [])].map((child) => child.content?.firstChild ?? child);
}

/** Return the word boundaries before and after a token or a node. */
function spanOf(part) {
  return part.dataset.span.split(" ").map(Number);
}

/** Read a tree back from its drawing: a list of nodes, each with its span, parent and children. */
function nodesOf(drawing) {
  const nodes = [...drawing.querySelectorAll(".nodes text")].map((text) => {
    const [start, end] = spanOf(text);
    const isWord = text.classList.contains("word");
    const name = isWord ? undefined : text.firstChild.data;
    const features = [...text.children].map((line) => line.textContent).join(",");
    return { text, start, end, name, label: features ? `${name}[${features}]` : name, children: [] };
  });
  for (const node of nodes) {
    const isEpsilon = !node.name && node.start === node.end;
    node.parent = nodes[node.text.dataset.up];
    if (!isEpsilon) node.parent?.children.push(node);
  }
  return nodes;
}

/** Return a string that is equal for a node's children and for the way that built them. */
// An empty phrase may be placed on either side of a skipped mark, so it is known by its label.
function shapeOf(children) {
  return keyOf(children.map((child) => (child.start === child.end ? { label: child.label } : child)));
}

/** One sentence's section of the page. Its stage is the frame in which a tree is shown. */
export class Sentence {
  /** Find the parts of the section, show the first parse, and listen to keys and clicks. */
  constructor(section) {
    this.section = section;
    this.stage = this.find(".stage");
    this.chart = this.find(".chart");
    this.slider = this.find(".stepper input");
    this.drawings = drawingsIn(this.stage);
    this.arcs = drawingsIn(this.find(".arcs"));
    this.nodes = [];
    this.selected = null;
    if (this.chart) this.setUpChart();
    if (this.stage) this.setUpStage();
    section.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Return the first element of this section that matches the selector. */
  find(selector) { return this.section.querySelector(selector); }

  /** Return the CKY table, which is read from the section's JSON when it is first needed. */
  get table() { return (this.parsed ??= new Table(JSON.parse(this.find("script").textContent))); }

  /** Return the chart's cell for a span, or null if the span is empty. */
  cell(start, end) { return start < end ? this.chart.tBodies[0].rows[start].cells[end - start] : null; }

  /** Return the word boundaries of the span that a cell stands for. */
  spanOfCell(cell) {
    const start = cell.parentElement.sectionRowIndex;
    return [start, start + cell.cellIndex];
  }

  /** Make cells selectable, and fit the chart to its frame once it is nearly in view. */
  setUpChart() {
    if (this.chart.matches(".compact")) {
      this.find(".key").before(element("span", "hint", "A number counts the categories in its cell."));
    }
    this.size = this.chart.tBodies[0].rows.length;
    this.entry = this.cell(0, this.size);
    this.entry.tabIndex = 0;
    const nearby = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      this.zoomChart();
      nearby.disconnect();
    }, { rootMargin: "100%" });
    nearby.observe(this.chart.closest(".workings"));
    const selectTarget = ({ target }) => {
      if (target.closest("td")) this.select(...this.spanOfCell(target.closest("td")));
    };
    this.chart.addEventListener("click", selectTarget);
    this.chart.addEventListener("focusin", selectTarget);
    for (const key of this.section.querySelectorAll(".key")) {
      key.hidden = this.drawings.length < (key.matches(".used") ? 1 : 2);
    }
  }

  /** Make nodes selectable, connect the controls above the tree, and show the first parse. */
  setUpStage() {
    this.stage.addEventListener("click", ({ target }) => {
      const node = this.nodes.find(({ text }) => text.contains(target));
      if (node) this.selectNode(node);
    });
    this.find(".fit input").onchange = ({ target }) => this.stage.classList.toggle("fitted", target.checked);
    new ResizeObserver(() => this.offerFit()).observe(this.stage);
    if (this.slider) {
      this.slider.max = this.drawings.length;
      this.slider.oninput = () => this.show(this.slider.value - 1);
      this.find(".previous").onclick = () => this.show(this.shown - 1);
      this.find(".next").onclick = () => this.show(this.shown + 1);
    }
    this.show(0);
  }

  /** Show the "Fit to width" box only if the tree is too wide, or the box is ticked. */
  offerFit() {
    const overflows = this.stage.scrollWidth > this.stage.clientWidth;
    this.find(".fit").hidden = !overflows && !this.find(".fit input").checked;
  }

  /** Scale the chart down to fit its frame. */
  // A chart that is a little too large shrinks. One that is much too large scrolls.
  zoomChart() {
    const frame = this.chart.parentElement;
    const room = Math.min(frame.clientWidth / frame.scrollWidth, frame.clientHeight / frame.scrollHeight);
    if (room < 1 && room >= LEAST_ZOOM) this.chart.style.zoom = 0.96 * room;
  }

  /** Step through the parses on n and p, and move in the chart on the arrow keys, Home and End. */
  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "n" || event.key === "p") {
      this.show(this.shown + (event.key === "n" ? 1 : -1));
    } else if (event.target.matches("td")) {
      const [start, end] = this.spanOfCell(event.target);
      const [down, right] = MOVES[event.key] ?? [];
      if (event.key in MOVES) this.select(start + down, end + right);
      else if (event.key === "Home") this.select(start, start + 1);
      else if (event.key === "End") this.select(start, this.size);
      else return;
      event.preventDefault();
    }
  }

  /** Show the parse with that index, with its arcs and its cells in the chart, if there is one. */
  show(number) {
    const drawing = this.drawings[number];
    if (!drawing) return;
    this.shown = number;
    this.stage.replaceChildren(drawing);
    if (this.arcs[number]) this.find(".arcs").replaceChildren(this.arcs[number]);
    this.nodes = nodesOf(drawing);
    this.find("output").textContent = drawing.getAttribute("aria-label");
    if (this.slider) {
      this.slider.value = number + 1;
      this.find(".previous").ariaDisabled = number === 0;
      this.find(".next").ariaDisabled = number === this.drawings.length - 1;
    }
    if (this.chart) this.markUsedCells(number ? nodesOf(this.drawings[number - 1]) : []);
    if (this.selected) this.describe(...this.selected);
    if (number) this.offerFit();
    const change = drawing.querySelector("text.new");
    if (change) this.bringIntoView(change);
  }

  /** Scroll the tree sideways to a node's text, if that is out of sight. */
  bringIntoView(text) {
    const [inner, outer] = [text.getBoundingClientRect(), this.stage.getBoundingClientRect()];
    if (inner.left < outer.left || inner.right > outer.right) {
      this.stage.scrollLeft += inner.left - (outer.left + outer.right) / 2;
    }
  }

  /** Mark the cells of the parse shown, and those that only the nodes in `before` had. */
  markUsedCells(before) {
    for (const marked of this.chart.querySelectorAll(".used, .gone")) marked.className = "";
    for (const { name, start, end, text } of this.nodes) {
      const cell = name && this.cell(start, end);
      if (!cell) continue;
      const classes = text.classList.contains("new") ? ["used", "new"] : ["used"];
      cell.classList.add(...classes);
      [...cell.children].find((label) => label.textContent === name)?.classList.add(...classes);
    }
    for (const { name, start, end } of before) {
      const cell = name && this.cell(start, end);
      if (cell && !cell.className) cell.className = "gone";
    }
  }

  /** Select the cell of a node of the tree, without scrolling away from the tree. */
  selectNode({ start, end }) { this.select(start, end, { preventScroll: true }); }

  /** Select the cell of a span, and move the keyboard's focus to it. */
  select(start, end, focusOptions) { this.mark(start, end)?.focus(focusOptions); }

  /** Select the cell of a span and describe it, but leave the focus where it is. */
  // Gives the cell, if there is one.
  mark(start, end) {
    if (start < 0 || end > this.size || start >= end) return null;
    const cell = this.cell(start, end);
    if (!this.selected || cell !== this.entry) {
      const left = this.entry;
      [this.entry, this.selected] = [cell, [start, end]];
      left.removeAttribute("aria-selected");
      left.tabIndex = -1;
      Object.assign(cell, { tabIndex: 0, ariaSelected: "true" });
      this.describe(start, end);
    }
    return cell;
  }

  /** Highlight a span among the tokens, headings and nodes, and list how its cell was built. */
  describe(start, end) {
    const within = (first, last) => start <= first && last <= end && first < last;
    for (const token of this.find(".tokens").children) {
      token.classList.toggle("marked", within(...spanOf(token)));
    }
    for (let word = 0; word < this.size; word++) {
      for (const heading of [this.chart.rows[0].cells[word + 1], this.chart.rows[word + 1].cells[0]]) {
        heading.classList.toggle("marked", within(word, word + 1));
      }
    }
    for (const node of this.nodes) {
      const isHere = node.start === start && node.end === end;
      node.text.classList.toggle("marked", node.name ? isHere : within(node.start, node.end));
    }
    const categories = this.table.categories(start, end);
    const place = end - start > 1 ? `Words ${start + 1} to ${end}` : `Word ${end}`;
    this.find(".detail").replaceChildren(
      Object.assign(element("h4", "", this.phrase(start, end, 4 * LONGEST_PHRASE)), { lang: "ja" }),
      element("p", "hint", categories.length ? place : `${place}: no category covers this.`),
      ...categories.map(([label, symbols]) => this.category(label, symbols, WAYS_AT_FIRST)),
    );
  }

  /** Return the words of a span as text, with … for its middle if it is longer than `longest`. */
  phrase(start, end, longest) {
    const words = this.table.words.slice(start, end);
    const text = [...words.join(this.table.words.some((word) => /[\u3041-\u9fff]/.test(word)) ? "" : " ")];
    if (text.length <= longest) return text.join("");
    return `${text.slice(0, longest / 2 - 1).join("")}…${text.slice(-longest / 2).join("")}`;
  }

  /** Return the block that shows up to `most` ways to build a label in the selected cell. */
  // A category's rules, each with its splits.
  category(label, symbols, most) {
    const [start, end] = this.selected;
    const here = this.nodes.filter((node) => node.label === label && node.start === start && node.end === end);
    const used = new Set(here.map((node) => shapeOf(node.children)));
    const ways = this.table.ways(symbols, start, end, most + 1);
    const hidesUsed = used.size && !ways.slice(0, most).some(({ children }) => used.has(shapeOf(children)));
    if (hidesUsed && ways.length > most && most < MOST_WAYS_UNASKED) return this.category(label, symbols, most * 2);
    const block = element("div", "category", element("h5", "", label));
    const lists = new Map();
    for (const { rule, children } of ways.slice(0, most)) {
      const [written, where] = this.table.rules[rule];
      const symbolsShown = children.map((child) => child.label ?? `'${child.word}'`);
      const text = written ?? `${label} → ${symbolsShown.join(" ") || "ε"}`;
      if (!lists.has(text + where)) {
        lists.set(text + where, element("ul", ""));
        const heading = element("p", "rule", element("span", "", text), element("span", "hint", where));
        block.append(heading, lists.get(text + where));
      }
      const way = element("li", "way", ...children.map((child) => this.child(child)));
      way.classList.toggle("used", used.has(shapeOf(children)));
      lists.get(text + where).append(Object.assign(way, { lang: "ja" }));
    }
    if (ways.length > most) {
      const showMore = () => {
        const longer = this.category(label, symbols, most * 4);
        block.replaceWith(longer);
        [...longer.querySelectorAll("button")].at(-1)?.focus({ preventScroll: true });
      };
      block.append(element("p", "more", button(showMore, `More ways to build ${label}`)));
    }
    return block;
  }

  /** Return the element for one child in a way: a word, an empty phrase, or a button to its cell. */
  child({ label, word, start, end }) {
    if (label === undefined) return element("span", "", word);
    if (start === end) return element("span", "", element("small", "", label), "ε");
    const phrase = this.phrase(start, end, LONGEST_PHRASE);
    return button(() => this.select(start, end), element("small", "", label), phrase);
  }
}
