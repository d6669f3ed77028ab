// A sentence whose nodes know their rules, and can be walked with the arrow keys.
// Its tree is folded if it is too wide.
import { Sentence } from "../page/sentence.js";
import { FoldedTree } from "./folding.js";

export class LiveSentence extends Sentence {
  // `rules` has, for each parse, the rule of each phrase. `onRule` gets a rule and whether to go there.
  constructor(section, rules, onRule) {
    super(section);
    Object.assign(this, { rules, onRule });
    if (!this.stage) return;
    this.stage.role = "group";
    this.stage.ariaLabel = "Tree. Arrow keys select a node; Enter goes to its rule.";
    this.stage.addEventListener("keydown", (event) => this.onTreeKey(event));
    this.stage.addEventListener("dblclick", () => this.node && onRule(this.rule, true));
    new ResizeObserver(() => this.fold()).observe(this.stage);
  }

  // The nodes of the shown tree that are not words.
  get phrases() { return this.nodes.filter((node) => node.name); }

  // The rule that built the selected node.
  get rule() { return this.rules[this.shown]?.[this.phrases.indexOf(this.node)]; }

  // Show the parse with this number, with no node selected.
  show(number) {
    if (!this.drawings[number]) return;
    this.node?.text.classList.remove("selected");
    this.node = null;
    this.onRule?.(null);
    this.onShow?.();
    super.show(number);
    this.section.querySelectorAll("#predicates dl").forEach((list, at) => (list.hidden = at !== number));
    this.folded = new FoldedTree(this.drawings[number], this.nodes, (...span) => this.phrase(...span));
    this.folded.wanted = this.nodes.find(({ text }) => text.matches(".new"));
    this.fold();
  }

  // Fold the tree to the width of its frame.
  fold() {
    const room = this.stage.clientWidth - 2 * parseFloat(getComputedStyle(this.stage).paddingLeft);
    if (room > 0) this.folded.fit(room);
    this.offerFit();
  }

  // Select a node, open it if it is folded, and show its rule. A word stands for the phrase above it.
  selectNode(node) {
    this.node?.text.classList.remove("selected");
    this.node = node.name ? node : (node.parent ?? node);
    this.node.text.classList.add("selected");
    this.folded.open(this.node);
    this.offerFit();
    this.mark(this.node.start, this.node.end);
    this.onRule(this.rule, false);
  }

  // Move the selection on an arrow key, and go to its rule on Enter.
  onTreeKey(event) {
    const { node } = this;
    if (event.key === "Enter" && node) {
      this.onRule(this.rule, true);
    } else if (event.key.startsWith("Arrow") && !event.altKey) {
      const next = node ? this.neighbour(node, event.key) : this.phrases[0];
      if (next) this.selectNode(next);
      this.node?.text.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else {
      return;
    }
    event.preventDefault();
  }

  // Return the node that an arrow key leads to. To the left and right come sisters, and then the
  // sisters of what stands above.
  neighbour(node, key) {
    if (key === "ArrowUp") return node.parent;
    if (key === "ArrowDown") return node.children.find((child) => child.name);
    const sisters = this.phrases.filter((other) => other.parent === node.parent);
    const sister = sisters[sisters.indexOf(node) + (key === "ArrowLeft" ? -1 : 1)];
    return sister ?? (node.parent && this.neighbour(node.parent, key));
  }
}
