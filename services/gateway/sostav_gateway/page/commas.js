// Accepting or refusing a comma that the checker proposes.

import { entryOf } from "./results.js";
import { change, work } from "./work.js";

// A comma is a token, so the ids after it change.
function accept({ index, sentence }, data) {
  const [start, size, after, shift] = [data.start, data.size, data.after, data.shift].map(Number);
  const letters = [...work().text]; // the server counts code points
  const at = sentence.offset + start;
  const moved = (id) => (id > after ? id + shift : id);
  const choices = work().choices.map((one) =>
    one.sentence === index ? { ...one, word: moved(one.word), head: moved(one.head) } : one,
  );
  change({ text: letters.slice(0, at).join("") + data.put + letters.slice(at + size).join(""), choices });
}

export function answer(button) {
  const [entry, { dataset }] = [entryOf.get(button.closest("figure")), button.closest("li")];
  if (button.dataset.answerTo === "accept") accept(entry, dataset);
  else change({ refused: [...work().refused, { sentence: entry.index, place: Number(dataset.place) }] });
  return entry;
}
