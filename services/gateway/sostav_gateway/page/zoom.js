// The scale of the drawings, dragging them, and the choice between a drawing and its outline.

import { $ } from "./dom.js";

const SMALLEST = 0.7; // the least scale at which labels can be read; a drawing that needs less scrolls, or gives way to its outline
const SCROLLED = 0.85; // the scale of a drawing that scrolls
const LARGEST = 1.5;
const STEP = 1.25;

let zoom = 1; // on top of each drawing's own scale
let isFitted = false; // each drawing is shown whole, however small that makes it

export function arrange() {
  const layout = ($("results").dataset.layout = $("layout").value);
  const pictures = [...$("results").querySelectorAll(".picture")];
  const rooms = pictures.map((picture) => picture.clientWidth);
  pictures.forEach((picture, index) => {
    const svg = picture.querySelector(".drawing svg");
    const width = svg.viewBox.baseVal.width;
    const fit = Math.min(rooms[index] / width, 1);
    const shown = Math.floor(width * Math.min(zoom * (isFitted || fit >= SMALLEST ? fit : SCROLLED), LARGEST));
    picture.classList.toggle("outlined", layout === "outline" || (layout === "auto" && fit < SMALLEST));
    svg.style.setProperty("--width", `${shown}px`);
    svg.parentElement.classList.toggle("scrolls", shown > rooms[index]);
  });
  $("outlined").hidden = layout !== "auto" || !$("results").querySelector(".outlined");
  $("layout").hidden = !pictures.length;
  $("zoom").hidden = pictures.every((picture) => picture.classList.contains("outlined"));
}

// What is in the middle of each drawing's window stays there.
function rescale(newZoom, fitted) {
  const drawings = [...$("results").querySelectorAll(".drawing")];
  const middles = drawings.map((one) => (one.scrollLeft + one.clientWidth / 2) / (one.scrollWidth || 1));
  [zoom, isFitted] = [Math.min(Math.max(newZoom, STEP ** -4), STEP ** 6), fitted];
  arrange();
  drawings.forEach((one, index) => (one.scrollLeft = middles[index] * one.scrollWidth - one.clientWidth / 2));
}

function drag(event) {
  const drawing = event.target.closest(".drawing.scrolls");
  if (drawing && event.pointerType === "mouse" && event.buttons === 1) drawing.scrollLeft -= event.movementX;
}

export function setUpZoom() {
  $("smaller").onclick = () => rescale(zoom / STEP, isFitted);
  $("larger").onclick = () => rescale(zoom * STEP, isFitted);
  $("fit").onclick = () => rescale(1, true);
  $("layout").onchange = arrange;
  $("results").addEventListener("pointermove", drag);
  window.addEventListener("resize", arrange);
}
