// Pointing at a word or a node, with a mouse, a finger or the arrow keys.

import { $ } from "./dom.js";

const PICTURES = ".marked, .drawing, div.outline";
const pointables = (picture) => [...picture.querySelectorAll("[data-tokens]")];

// Each picture is one stop for the Tab key.
export function makeFocusable(figure) {
  for (const picture of figure.querySelectorAll(PICTURES)) {
    pointables(picture).forEach((one, number) => {
      one.setAttribute("tabindex", number ? -1 : 0);
      one.setAttribute("role", one.closest("[data-fold]") ? "button" : "img");
    });
  }
}

let isHeld = false; // a word is being corrected, and the panel stays with it

export function forget() {
  isHeld = false;
  for (const old of document.querySelectorAll(".chosen")) old.classList.remove("chosen");
  $("details").textContent = "";
}

function point(target) {
  const chosen = target.closest("[data-tokens], [data-about], [data-marks]");
  if (!chosen) return;
  forget();
  const { tokens, about, marks } = chosen.dataset;
  const ids = (tokens ?? about ?? marks).split(" ");
  for (const one of chosen.closest("article").querySelectorAll("[data-token], [data-id], [data-marks]")) {
    one.classList.toggle("chosen", ids.includes(one.dataset.token ?? one.dataset.id ?? one.dataset.marks.split(" ")[0]));
  }
  chosen.classList.add("chosen");
  $("details").textContent = chosen.querySelector("title")?.textContent ?? chosen.title;
}

export function choose({ target }) {
  if (!isHeld) point(target);
}

// The form needs the room, so the word's details go on one line.
export function hold(word) {
  forget();
  point(word);
  word.classList.add("chosen");
  const [first, ...rest] = $("details").textContent.split("\n");
  $("details").textContent = [first, rest.join(" · ")].join("\n").trim();
  isHeld = true;
}

export function move(event) {
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  const picture = event.target.closest(PICTURES);
  if (!step || !picture || !event.target.dataset.tokens) return;
  const all = pointables(picture);
  const next = all.at((all.indexOf(event.target) + step) % all.length);
  for (const one of all) one.setAttribute("tabindex", one === next ? 0 : -1);
  next.focus();
  event.preventDefault();
}
