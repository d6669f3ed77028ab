// Making elements. Users' text only ever goes in as text nodes.
/** Return a new element with that class, holding the given elements and texts. */
export function element(tag, className, ...content) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

/** Return a new button that holds the content and calls `onclick`. */
export function button(onclick, ...content) {
  return Object.assign(element("button", "", ...content), { type: "button", onclick });
}
