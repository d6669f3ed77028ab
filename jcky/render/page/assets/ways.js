// Reads the ways in which a cell was built off the CKY table. chart.py describes the data.
/** A sentence's CKY table, which can list the rules and splits that built a cell. */
export class Table {
  /** Unpack the `ChartData` of chart.py. */
  constructor(data) {
    Object.assign(this, { words: data.words, symbols: data.symbols, roots: data.roots, rules: data.rules });
    this.empty = new Set(data.empty);
    this.rows = data.rows.map((row) => new Map(Object.entries(row).flatMap(([hex, symbols]) => {
      const widths = [...BigInt(`0x${hex}`).toString(2)].reverse();
      return symbols.map((symbol) => [symbol, widths]);
    })));
    this.productions = data.symbols.map(() => []);
    for (const [rule, parent, ...children] of data.productions) {
      this.productions[parent].push({ rule, children });
    }
    this.matches = new Map(
      data.matches.map(([rule, symbol, start, end, word]) => [`${symbol} ${start} ${end}`, { rule, word }]),
    );
  }

  /** Tell whether the symbol covers exactly the words from `start` to `end`. */
  derives(symbol, start, end) {
    return start === end ? this.empty.has(symbol) : this.rows[start].get(symbol)?.[end - start] === "1";
  }

  /** List the categories of a cell, as pairs of a label and its symbols. */
  // The labels over a span in order, each with the symbols that share it.
  categories(start, end) {
    const found = new Map();
    for (const symbol of this.rows[start].keys()) {
      const names = this.symbols[symbol] ?? (end - start === this.words.length && this.roots[symbol]);
      if (!names || !this.derives(symbol, start, end)) continue;
      const [, label] = names;
      found.set(label, [...(found.get(label) ?? []), symbol]);
    }
    return [...found].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** List the different ways in which a category of a cell was built. */
  // Up to `most` ways to build any of the symbols: a rule, and the children that a tree would show.
  ways(symbols, start, end, most) {
    const memo = new Map();
    const found = new Map();
    for (const symbol of symbols) {
      for (const { rule, children } of this.expansions(symbol, start, end, most, memo)) {
        found.set(`${rule} ${keyOf(children)}`, { rule, children });
        if (found.size >= most) return [...found.values()];
      }
    }
    return [...found.values()];
  }

  /** Yield the rule and the children for each word, production and split that builds the symbol. */
  * expansions(symbol, start, end, most, memo) {
    const match = this.matches.get(`${symbol} ${start} ${end}`);
    if (match) yield { rule: match.rule, children: [{ word: match.word, start, end }] };
    for (const { rule, children: [left, right] } of this.productions[symbol]) {
      if (left === undefined) {
        if (start === end) yield { rule, children: [] };
      } else if (right === undefined) {
        if (!this.derives(left, start, end)) continue;
        for (const children of this.standIns(left, start, end, most, memo)) yield { rule, children };
      } else {
        for (let split = start; split <= end; split++) {
          if (!this.derives(left, start, split) || !this.derives(right, split, end)) continue;
          for (const first of this.standIns(left, start, split, most, memo)) {
            for (const second of this.standIns(right, split, end, most, memo)) {
              yield { rule, children: [...first, ...second] };
            }
          }
        }
      }
    }
  }

  /** List the sequences of children that a tree may show in the place of the symbol. */
  // A category stands for itself. A helper or an inline category gives way to its children.
  standIns(symbol, start, end, most, memo) {
    if (this.symbols[symbol]) {
      const [name, label] = this.symbols[symbol];
      return [[{ name, label, start, end }]];
    }
    const item = `${symbol} ${start} ${end}`;
    if (!memo.has(item)) {
      const found = new Map();
      for (const { children } of this.expansions(symbol, start, end, most, memo)) {
        found.set(keyOf(children), children);
        if (found.size >= most) break;
      }
      memo.set(item, [...found.values()]);
    }
    return memo.get(item);
  }
}

/** Return a string that is equal for children with the same labels and spans. */
export function keyOf(children) {
  return JSON.stringify(children.map((child) => [child.label, child.start, child.end]));
}
