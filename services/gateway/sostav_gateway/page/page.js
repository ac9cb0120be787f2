// The form, the toolbar and the link. Users' text reaches the page only as text, or escaped by the server.

import { $, element } from "./dom.js";
import { download } from "./downloads.js";
import { choose, forget, move } from "./pointing.js";
import { clearResults, fold, showResults, toggle } from "./results.js";
import { Refusal, analyse, listParsers } from "./server.js";
import { describeParser, examples, language, say } from "./words.js";
import { setUpZoom } from "./zoom.js";

const HINTS = { school: "hint word", tree: "hint node", phrases: "hint node", arcs: "hint arcs" };

let parsers = [];
let shown = null; // the text, and each parser's side
let running = null; // ends the calls whose answers are no longer wanted
let isParsing = false;

const link = () => new URLSearchParams(location.hash.slice(1));
const chosenParsers = () => [$("parser").value, $("compare").value].filter(Boolean);

function look() {
  const view = document.querySelector("[name=view]:checked").value;
  return { view, more: $("more").checked && view !== "arcs" };
}

// The server's own message is in English and meant for programmers, so the page goes by its code.
function fail(error) {
  if (error.name === "AbortError") return;
  $("error").textContent = say(error instanceof Refusal ? error.code : "offline");
  $("error").hidden = false;
  $("status").textContent = "";
  if (error.code === "UNAUTHENTICATED") {
    $("key-field").hidden = false;
    $("key").focus();
  }
}

// The parsers

function describeParsers() {
  const lines = chosenParsers().map(describeParser).map(({ name, about }) => `${name}: ${about}`);
  $("parsers").textContent = [...new Set(lines)].join("\n");
}

function offerParsers(first, second) {
  const label = ({ name, ready }) => describeParser(name).name + (ready ? "" : ` (${say("down")})`);
  const options = (chosen) => parsers.map((one) => new Option(label(one), one.name, false, one.name === chosen));
  $("parser").replaceChildren(...options(first));
  $("compare").replaceChildren(new Option(say("none"), ""), ...options(second));
  describeParsers();
}

// Parsing and showing

// Runs `work` in place of whatever was running. If it fails, the page shows no outdated results.
async function run(work) {
  running?.abort();
  const own = (running = new AbortController());
  $("error").hidden = true;
  $("results").ariaBusy = "true";
  try {
    await work(own.signal);
  } catch (error) {
    if (running !== own) return;
    fail(error);
    shown = null;
  }
  if (running !== own) return;
  isParsing = false;
  if (!shown) clearResults();
  $("tools").hidden = $("hint").hidden = !shown;
  $("results").ariaBusy = "false";
}

async function show(signal) {
  const { view } = look();
  await showResults(shown.sides, look(), signal);
  forget();
  $("more-field").hidden = view === "arcs";
  $("more-field").lastChild.textContent = view === "arcs" ? "" : say(`more ${view}`);
  $("hint").textContent = say(HINTS[view]);
  const { sentences, entries } = shown.sides[0];
  $("status").textContent = `${say("sentences")} ${sentences.length}.`;
  if (entries.length < sentences.length) $("status").append(` ${say("drawn")} ${entries.length}.`);
  // A browser does not send what follows # to any server.
  const [parser, compare = ""] = shown.sides.map((side) => side.parser);
  const state = { text: shown.text, parser, compare, view, lang: language(), ...(look().more && { more: 1 }) };
  history.replaceState(null, "", `#${new URLSearchParams(state)}`);
}

function parse({ isAsked = false } = {}) {
  const text = $("text").value.toWellFormed?.() ?? $("text").value;
  $("status").textContent = text.trim() ? say("waiting") : "";
  isParsing = true;
  return run(async (signal) => {
    if (!parsers.length) {
      parsers = await listParsers();
      offerParsers(link().get("parser"), link().get("compare"));
    }
    const sides = text.trim() ? await Promise.all(chosenParsers().map((one) => analyse(text, one, signal))) : [];
    signal.throwIfAborted();
    shown = sides[0]?.sentences.length ? { text, sides } : null;
    if (shown) await show(signal);
    else $("status").textContent = isAsked ? say("empty") : "";
  });
}

// On a phone the form fills the screen, and the results would appear out of sight.
async function submit() {
  await parse({ isAsked: true });
  if (shown && $("results").getBoundingClientRect().top > innerHeight - 150) $("legend").scrollIntoView();
}

// In another view or language, with no new parse.
function redraw() {
  if (shown && !isParsing) run(show);
  else parse();
}

// Setting up

function speak(wanted) {
  document.documentElement.lang = wanted.startsWith("ru") ? "ru" : "en";
  for (const one of document.querySelectorAll("[data-word]")) one.textContent = say(one.dataset.word);
  for (const one of document.querySelectorAll("[data-label]")) one.title = one.ariaLabel = say(one.dataset.label);
  offerParsers($("parser").value, $("compare").value);
}

function openLink() {
  const given = link();
  speak(given.get("lang") ?? navigator.language);
  if (given.has("text")) $("text").value = given.get("text");
  for (const choice of document.getElementsByName("view")) {
    if (choice.value === given.get("view")) choice.checked = true;
  }
  $("more").checked = given.has("more");
  parsers = [];
  parse();
}

function setUpForm() {
  for (const example of examples) {
    const onclick = () => {
      $("text").value = example;
      submit();
    };
    $("examples").append(element("button", { type: "button", lang: "ru", onclick }, example));
  }
  $("form").onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  $("text").onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) submit();
  };
  $("parser").onchange = $("compare").onchange = () => {
    describeParsers();
    parse();
  };
  $("language").onclick = () => {
    speak(language() === "ru" ? "en" : "ru");
    redraw();
  };
}

function setUpTools() {
  $("views").onchange = () => {
    $("more").checked = false; // it means something else in each view
    redraw();
  };
  $("more").onchange = redraw;
  for (const format of ["png", "svg", "json"]) {
    $(format).onclick = () => download(format, shown.sides, look()).catch(fail);
  }
  $("print").onclick = () => window.print();
  $("share").onclick = async () => {
    try {
      await navigator.clipboard.writeText(location.href);
      $("status").textContent = say("copied");
    } catch {
      $("status").textContent = say("copyByHand");
    }
  };
}

function setUpResults() {
  const listen = (name, listener) => $("results").addEventListener(name, listener, true);
  const press = (event) => {
    const handle = event.target.closest("[data-fold]");
    if (!handle) return;
    event.preventDefault();
    toggle(handle).catch(fail);
  };
  for (const name of ["pointerover", "click", "focusin"]) listen(name, choose);
  listen("click", press);
  listen("keydown", (event) => (["Enter", " "].includes(event.key) ? press(event) : move(event)));
  listen("toggle", ({ target }) => {
    if (target.isConnected) fold(target.closest("figure"), Number(target.dataset.clause), !target.open).catch(fail);
  });
}

setUpForm();
setUpTools();
setUpResults();
setUpZoom();
window.onhashchange = openLink;
openLink();
