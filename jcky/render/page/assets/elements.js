// Making elements. Users' text only ever goes in as text nodes.
export function element(tag, className, ...content) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

export function button(onclick, ...content) {
  return Object.assign(element("button", "", ...content), { type: "button", onclick });
}
