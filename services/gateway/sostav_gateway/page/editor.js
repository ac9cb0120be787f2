// The form that corrects a word: what member it is, and what it depends on.

import { $, element } from "./dom.js";
import { GROUPS, describeChoice, headLabel, memberName, noHead } from "./members.js";
import { forget, hold } from "./pointing.js";
import { entryOf } from "./results.js";
import { correct, describeWord } from "./server.js";
import { say } from "./words.js";
import { change, choicesOf, work } from "./work.js";

let open = null; // the entry, the word's id, and what the server says of the word
let turn = 0;
let page = null; // its `refresh` and `fail`

const wordsIn = (entry, id) =>
  [...document.querySelectorAll(`article[data-index="${entry.index}"] figure:first-child :is([data-token="${id}"], [data-id="${id}"])`)];

// A word that the sentence has twice is named with the word before it.
function nameOf(id) {
  const { tokens } = open.entry.sentence;
  const { text } = tokens[id - 1];
  const before = open.words.findLast((other) => other < id);
  const isRepeated = tokens.some((other) => other.id !== id && other.text === text);
  return isRepeated && before ? `${text} (${say("after", tokens[before - 1].text)})` : text;
}

function markHead() {
  for (const old of document.querySelectorAll(".head")) old.classList.remove("head");
  if (open) for (const word of wordsIn(open.entry, $("head").value)) word.classList.add("head");
}

function offerHeads() {
  const member = $("member").value;
  const chosen = member === open.now.member ? open.now.head : open.heads[member];
  const ids = open.words.filter((id) => id !== open.id);
  $("head-label").textContent = headLabel(member);
  $("head").replaceChildren(new Option(`— ${noHead(member)} —`, 0), ...ids.map((id) => new Option(nameOf(id), id)));
  $("head").value = ids.includes(chosen) ? chosen : 0;
  $("refusal").hidden = true;
  markHead();
}

function offerOthers() {
  const button = (text, onclick, className = "") => element("button", { type: "button", onclick, className }, text);
  const offered = [];
  if (open.other) offered.push(button(say("perhaps", describeChoice(open.other, nameOf)), () => apply(open.other), "likely"));
  if (open.doubtful) offered.push(button(say("confirm"), () => apply(open.now)));
  if (open.main !== open.id) offered.push(button(say("wholeMember", nameOf(open.main)), () => edit(open.entry, open.main)));
  $("others").replaceChildren(...offered);
}

async function edit(entry, id) {
  const own = ++turn;
  const word = await describeWord(entry, id).catch(page.fail);
  if (own !== turn) return;
  if (!word) return close();
  open = { entry, id, ...word };
  const group = ([name, members]) =>
    element("optgroup", { label: say(name) }, ...members.map((member) => new Option(memberName(member), member)));
  $("member").replaceChildren(...Object.entries(GROUPS).map(group));
  $("member").value = word.now.member;
  $("member-label").textContent = say("wordIs", entry.sentence.tokens[id - 1].text);
  offerHeads();
  offerOthers();
  const shown = wordsIn(entry, id).find((one) => one.checkVisibility());
  hold(shown);
  $("editor").hidden = false;
  ($("others").querySelector(".likely") ?? $("member")).focus({ preventScroll: true });
  const covered = shown.getBoundingClientRect().bottom + 40 - $("panel").getBoundingClientRect().top;
  if (covered > 0) scrollBy(0, covered);
}

export function close() {
  turn++;
  open = null;
  $("editor").hidden = true;
  forget();
  markHead();
}

function goBack({ entry, id }) {
  const shown = wordsIn(entry, id).find((one) => one.checkVisibility());
  shown?.closest("[data-tokens]")?.focus({ preventScroll: true });
}

// The choice is tried first, so that the work holds none that was refused.
async function apply({ member, head }) {
  const edited = open;
  const choice = { sentence: edited.entry.index, word: edited.id, member, head };
  const answer = await correct(edited.entry.parsed, [...choicesOf(edited.entry), choice]).catch(page.fail);
  if (!answer || open !== edited) return;
  const refusal = answer.refusals.at(-1);
  if (refusal) {
    $("refusal").textContent = say(`refused ${refusal}`, nameOf(edited.id), head && nameOf(head));
    $("refusal").hidden = false;
    return;
  }
  change({ choices: [...work().choices, choice] });
  await page.refresh();
  goBack(edited);
}

// A click or Enter on a word. Of two parsers' analyses, the first is the one to correct.
export function pick(target) {
  const words = target.closest("[data-tokens]")?.querySelectorAll("[data-token], [data-id]") ?? [];
  const word = target.closest("[data-token], [data-id]") ?? (words.length === 1 ? words[0] : null);
  const figure = word?.closest("figure:first-child");
  if (figure) edit(entryOf.get(figure), Number(word.dataset.token ?? word.dataset.id));
  else if (open) close();
  return Boolean(figure);
}

export function setUpEditor(given) {
  page = given;
  const leave = () => {
    const edited = open;
    close();
    goBack(edited);
  };
  $("member").onchange = offerHeads;
  $("head").onchange = markHead;
  $("close").onclick = leave;
  $("editor").addEventListener("keydown", (event) => event.key === "Escape" && leave());
  $("editor").onsubmit = (event) => {
    event.preventDefault();
    apply({ member: $("member").value, head: Number($("head").value) });
  };
}
