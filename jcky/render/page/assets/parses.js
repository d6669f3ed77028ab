// The page of `jcky parse`.
import { Sentence } from "./sentence.js";

const sentences = [...document.querySelectorAll(".sentence")].map((section) => new Sentence(section));

// With the focus nowhere, keys go to the sentence that is in view.
document.addEventListener("keydown", (event) => {
  if (event.target !== document.body) return;
  const middle = innerHeight / 2;
  const inView = sentences.find(({ section }) => section.getBoundingClientRect().bottom > middle);
  (inView ?? sentences.at(-1))?.onKey(event);
});
