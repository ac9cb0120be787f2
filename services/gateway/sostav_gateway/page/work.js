// The user's work: a text, the corrections of its sentences, and the proposed commas that were refused.
// A work never changes. Each step makes a new one, so undoing is going back to the one before.

import { correct } from "./server.js";

let now = { text: "", choices: [], refused: [] };
let earlier = [];

export const work = () => now;
export const canUndo = () => earlier.length > 0;

export function change(fields) {
  earlier.push(now);
  now = { ...now, ...fields };
}

export function undo() {
  now = earlier.pop() ?? now;
}

// Another text. What was done to a sentence that is still in it stays.
export function retype(text, oldEntries, newEntries) {
  const places = new Map(newEntries.map((entry) => [entry.parsed.text, entry.index]).reverse());
  const moved = (items) =>
    items
      .map((item) => ({ ...item, sentence: places.get(oldEntries[item.sentence]?.parsed.text) }))
      .filter((item) => item.sentence !== undefined);
  const next = { text, choices: moved(now.choices), refused: moved(now.refused) };
  if (now.choices.length || now.refused.length || canUndo()) change(next);
  else now = next;
}

// In a link, `fix` is `sentence.word.member.head_…` and `keep` is `sentence.place_…`.
export function toLink() {
  const fix = now.choices.map(({ sentence, word, member, head }) => [sentence, word, member, head].join(".")).join("_");
  const keep = now.refused.map(({ sentence, place }) => `${sentence}.${place}`).join("_");
  return { text: now.text, ...(fix && { fix }), ...(keep && { keep }) };
}

export function fromLink(link) {
  const items = (name, pattern) => [...(link.get(name) ?? "").matchAll(pattern)];
  const choices = items("fix", /(\d{1,6})\.(\d{1,6})\.([a-z-]+)\.(\d{1,6})/g).map(([, sentence, word, member, head]) => (
    { sentence: +sentence, word: +word, member, head: +head }
  ));
  const refused = items("keep", /(\d{1,6})\.(\d{1,6})/g).map(([, sentence, place]) => ({ sentence: +sentence, place: +place }));
  now = { text: (link.get("text") ?? "").replace(/\r\n?/g, "\n"), choices, refused };
  earlier = choices.map((_, count) => ({ ...now, choices: choices.slice(0, count) }));
}

export const choicesOf = (entry) => now.choices.filter((choice) => choice.sentence === entry.index);

// Brings the entries up to date. Returns how many corrections do not fit their sentences.
export async function applyTo(entries, signal) {
  for (const entry of entries) {
    entry.refused = now.refused.filter((one) => one.sentence === entry.index).map((one) => one.place);
    const choices = entry.parsed.tokens ? choicesOf(entry) : [];
    const key = JSON.stringify(choices);
    if (key === (entry.key ?? "[]")) continue;
    const { sentence, refusals } = choices.length ? await correct(entry.parsed, choices, signal) : { sentence: entry.parsed, refusals: [] };
    const lost = refusals.filter(Boolean).length;
    Object.assign(entry, { sentence, key, lost, corrections: choices.length - lost, folded: new Set() });
  }
  return entries.reduce((sum, entry) => sum + (entry.lost ?? 0), 0);
}
