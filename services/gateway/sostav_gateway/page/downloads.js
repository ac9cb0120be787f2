// Saving what is on the page: one file for all the sentences.

import { element } from "./dom.js";
import { pagesOf, parsedOf } from "./pages.js";
import { entriesOf } from "./results.js";
import { Refusal, draw, jsonLines, write } from "./server.js";

const DATA = { conllu: ["conllu", ".conllu"], keys: ["school-json", "-keys.jsonl"] }; // the format, and the name's end
const MAX_SIDE = 16384; // pixels; browsers refuse a larger canvas
const MAX_AREA = 4096 * 4096;

export function save(name, blob) {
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

async function saveData({ parser, entries }, [format, ending]) {
  const parts = [];
  for (const page of pagesOf(entries)) parts.push(await write(parsedOf(page), { format, first: page[0].index + 1 }));
  save(`sostav-${parser}${ending}`, new Blob(parts, { type: "application/octet-stream" }));
}

// A picture is of the page that is shown, and data is of the whole text.
export async function download(format, { sides, page }, look) {
  if (format in DATA) return saveData(sides[0], DATA[format]);
  const name = ["sostav", ...sides.map((side) => side.parser)].join("-");
  if (format === "json") {
    const lines = sides.map((side) => jsonLines(side.entries.map((entry) => entry.sentence)));
    return save(`${name}.jsonl`, new Blob(lines, { type: "application/json" }));
  }
  const { svg } = await draw(entriesOf(page), look, { whole: true });
  const blob = format === "png" ? await rasterise(svg) : new Blob([svg], { type: "image/svg+xml" });
  save(`${name}-${look.view}.${format}`, blob);
}
