// Saving what is on the page: one file for all the sentences.

import { element } from "./dom.js";
import { entriesOf } from "./results.js";
import { Refusal, draw, jsonLines } from "./server.js";

const MAX_SIDE = 16384; // pixels; browsers refuse a larger canvas
const MAX_AREA = 4096 * 4096;

function save(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// At twice its size where it can be, to be sharp on paper and on a slide.
async function rasterise(svg) {
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(2, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_AREA / (width * height)));
  if (scale < 0.75) throw new Refusal("tooLarge");
  const canvas = element("canvas", { width: Math.floor(width * scale), height: Math.floor(height * scale) });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!blob) throw new Refusal("tooLarge");
  return blob;
}

export async function download(format, sides, look) {
  const name = ["sostav", ...sides.map((side) => side.parser)].join("-");
  if (format === "json") {
    const lines = sides.map((side) => jsonLines(side.sentences));
    return save(`${name}.jsonl`, new Blob(lines, { type: "application/json" }));
  }
  const { svg } = await draw(entriesOf(sides), look, { whole: true });
  const blob = format === "png" ? await rasterise(svg) : new Blob([svg], { type: "image/svg+xml" });
  save(`${name}-${look.view}.${format}`, blob);
}
