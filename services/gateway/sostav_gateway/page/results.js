// The sentences on the page: an article for each, with a figure for each parser.

import { $, element, fragment } from "./dom.js";
import { parsedOf } from "./pages.js";
import { makeFocusable } from "./pointing.js";
import { draw } from "./server.js";
import { describeParser, say } from "./words.js";
import { arrange } from "./zoom.js";

export const entryOf = new WeakMap(); // by figure
let look = null; // of what is on the page

// Those that were parsed, sentence by sentence.
export function entriesOf(sides) {
  return parsedOf(sides[0].entries.flatMap((_, index) => sides.map((side) => side.entries[index])));
}

function figure(side, index, drawn, isCompared) {
  const entry = side.entries[index];
  const caption = isCompared ? [element("figcaption", {}, describeParser(side.parser).name)] : [];
  const content = drawn.has(entry)
    ? fragment(drawn.get(entry).html)
    : element("p", { className: "warning" }, say("failedSentence"));
  const made = element("figure", {}, ...caption, content);
  entryOf.set(made, entry);
  makeFocusable(made);
  return made;
}

function shape(figure) {
  const nodes = [...figure.querySelectorAll("ul.outline [data-tokens]")];
  const labelled = nodes.map((node) => [node.dataset.tokens, node.querySelector(".label").textContent]);
  return JSON.stringify([labelled, figure.querySelector(".notes")?.textContent]);
}

// Marks the words that two parsers disagree on, and says what it found.
function compare(figures) {
  const [first, second] = figures.map((one) => [...one.querySelectorAll("[data-answer]")]);
  const answers = (words) => new Set(words.map(({ dataset }) => `${dataset.token ?? dataset.id} ${dataset.answer}`));
  const [own, other] = [answers(first), answers(second)];
  const differing = [...first, ...second].filter((word) => {
    const [answer] = answers([word]);
    return own.has(answer) !== other.has(answer);
  });
  for (const word of differing) word.classList.add("differs");
  return say(differing.length ? "differentWords" : shape(figures[0]) === shape(figures[1]) ? "same" : "different");
}

function article(sides, index, drawn) {
  const figures = sides.map((side) => figure(side, index, drawn, sides.length > 1));
  const parsed = sides.map((side) => side.entries[index]).filter((entry) => drawn.has(entry));
  const warnings = drawn.get(parsed[0])?.warnings ?? [];
  const { corrections, index: place } = sides[0].entries[index];
  const made = element(
    "article",
    {},
    element("h2", { lang: "ru" }, parsed[0]?.sentence.text ?? ""),
    ...(corrections ? [element("p", { className: "corrected" }, say("corrected", corrections))] : []),
    ...warnings.map((warning) => element("p", { className: "warning" }, warning)),
    ...(parsed.length > 1 ? [element("p", { className: "note" }, compare(figures))] : []),
    element("div", { className: "sides" }, ...figures),
  );
  made.dataset.index = place;
  return made;
}

export async function showResults(sides, wanted, signal) {
  const entries = entriesOf(sides);
  if (wanted.view !== look?.view) for (const entry of entries) entry.folded.clear(); // they were another tree's
  const { legend, figures } = await draw(entries, wanted, { signal });
  const drawn = new Map(entries.map((entry, index) => [entry, figures[index]]));
  look = wanted;
  $("legend").replaceChildren(fragment(legend));
  $("results").replaceChildren(...sides[0].entries.map((_, index) => article(sides, index, drawn)));
  arrange();
}

export function clearResults() {
  $("legend").replaceChildren();
  $("results").replaceChildren();
}

// Folds or opens a clause in both the outline and the drawing. The clause stays where it was on the screen.
export async function fold(figure, clause, isFolded) {
  const entry = entryOf.get(figure);
  if (entry.folded.has(clause) === isFolded) return;
  entry.folded[isFolded ? "add" : "delete"](clause);
  figure.querySelector(`[data-clause="${clause}"]`).open = !isFolded;
  const turn = (entry.turn = Symbol());
  const { figures } = await draw([entry], look);
  if (entry.turn !== turn || !figure.isConnected) return;

  const drawing = figure.querySelector(".drawing");
  const handle = () => drawing.querySelector(`[data-fold="${clause}"] [data-tokens]`);
  const left = () => handle()?.getBoundingClientRect().left ?? 0;
  const [before, hadFocus] = [left(), drawing.contains(document.activeElement)];
  const picture = fragment(figures[0].html).querySelector(".picture");
  drawing.parentElement.className = picture.className;
  drawing.replaceChildren(picture.querySelector(".drawing svg"));
  makeFocusable(figure);
  arrange();
  drawing.scrollLeft += left() - before;
  if (hadFocus) handle()?.focus({ preventScroll: true });
}

export function toggle(handle) {
  const [figure, clause] = [handle.closest("figure"), Number(handle.dataset.fold)];
  return fold(figure, clause, !entryOf.get(figure).folded.has(clause));
}
