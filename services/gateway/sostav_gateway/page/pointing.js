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

export function forget() {
  for (const old of document.querySelectorAll(".chosen")) old.classList.remove("chosen");
  $("details").textContent = "";
}

export function choose({ target }) {
  const chosen = target.closest("[data-tokens], [data-about]");
  if (!chosen) return;
  forget();
  chosen.classList.add("chosen");
  const ids = (chosen.dataset.tokens ?? chosen.dataset.about).split(" ");
  for (const word of chosen.closest("article").querySelectorAll("[data-token], [data-id]")) {
    word.classList.toggle("chosen", ids.includes(word.dataset.token ?? word.dataset.id));
  }
  $("details").textContent = chosen.querySelector("title")?.textContent ?? chosen.title;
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
