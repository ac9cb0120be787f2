// Parsing, showing and the link. Users' text reaches the page only as text, or escaped by the server.

import { answer } from "./commas.js";
import { $ } from "./dom.js";
import { close, pick, setUpEditor } from "./editor.js";
import { chosenParsers, loadParsers, offerParsers, setUpForm, typedText } from "./form.js";
import { pagesOf } from "./pages.js";
import { choose, move } from "./pointing.js";
import { clearResults, fold, showResults, toggle } from "./results.js";
import { Refusal, analyse } from "./server.js";
import { MAX_LINK, setUpTools } from "./tools.js";
import { language, say } from "./words.js";
import { applyTo, canUndo, fromLink, retype, toLink, undo, work } from "./work.js";
import { setUpZoom } from "./zoom.js";

const HINTS = { school: "word", punctuation: "mark", tree: "node", phrases: "node", arcs: "arcs" };

let shown = null; // the text, each parser's side, and the sides of the page that is shown
let known = []; // the entries of the work's text, which outlive a failed call
let pageNumber = 0;
let running = null; // ends the calls whose answers are no longer wanted
let isParsing = false;

const link = () => new URLSearchParams(location.hash.slice(1));

function look() {
  const view = document.querySelector("[name=view]:checked").value;
  return { view, more: $("more").checked && view !== "arcs" };
}

// The server's own message is in English and meant for programmers, so the page goes by its code.
function fail(error) {
  if (error.name === "AbortError") return;
  $("error").textContent = error instanceof Refusal ? say(error.code, error.detail) : say("offline");
  $("error").hidden = false;
  $("error").scrollIntoView({ block: "nearest" });
  $("status").textContent = "";
  if (error.code === "UNAUTHENTICATED") {
    $("key-field").hidden = false;
    $("key").focus();
  }
}

// Runs `task` in place of whatever was running. If it fails, the page shows no outdated results.
async function run(task) {
  running?.abort();
  const own = (running = new AbortController());
  $("error").hidden = true;
  $("results").ariaBusy = "true";
  try {
    await task(own.signal);
  } catch (error) {
    if (running !== own) return;
    fail(error);
    shown = null;
  }
  if (running !== own) return;
  isParsing = false;
  close();
  if (!shown) clearResults();
  $("tools").hidden = $("hint").hidden = !shown;
  $("undo").disabled = !canUndo();
  $("results").ariaBusy = "false";
}

// A browser does not send what follows # to any server.
function writeLink() {
  const { view, more } = look();
  const [parser, compare = ""] = shown.sides.map((side) => side.parser);
  const state = { parser, compare, view, lang: language(), ...(more && { more: 1 }), ...(pageNumber && { page: pageNumber + 1 }) };
  const whole = String(new URLSearchParams({ ...toLink(), ...state }));
  history.replaceState(null, "", `#${whole.length > MAX_LINK ? new URLSearchParams(state) : whole}`);
}

async function show(signal) {
  const { view } = look();
  const all = shown.sides[0].entries;
  const lost = await applyTo(all, signal);
  const pages = pagesOf(all);
  pageNumber = Math.min(Math.max(pageNumber, 0), pages.length - 1);
  const [first, last] = [pages[pageNumber][0].index, pages[pageNumber].at(-1).index + 1];
  const sides = shown.sides.slice(0, view === "punctuation" ? 1 : 2);
  shown.page = sides.map((side) => ({ ...side, entries: side.entries.slice(first, last) }));
  await showResults(shown.page, look(), signal);
  $("more-field").hidden = view === "arcs";
  $("more-field").lastChild.textContent = view === "arcs" ? "" : say(`more ${view}`);
  $("hint").textContent = say(`hint ${HINTS[view]}`);
  $("png").hidden = $("svg").hidden = view === "punctuation";
  $("pages").hidden = pages.length < 2;
  [$("previous").disabled, $("next").disabled] = [!pageNumber, last === all.length];
  $("status").textContent = [
    pages.length > 1 ? say("part", first + 1, last, all.length) : say("sentences", all.length),
    view === "punctuation" && say("proposals", $("results").querySelectorAll(".proposals li").length),
    view === "school" && !work().choices.length && say("clickToCorrect"),
    lost && say("lost", lost),
  ].filter(Boolean).join(" ");
  writeLink();
}

// `isTyped` says that the text is the user's new one, and not that of the work.
function parse({ isTyped = false, isNewLink = false } = {}) {
  const text = isTyped ? typedText() : ($("text").value = work().text);
  $("status").textContent = text.trim() ? say("waiting") : "";
  isParsing = true;
  return run(async (signal) => {
    await loadParsers(link(), { again: isNewLink });
    const sides = text.trim() ? await Promise.all(chosenParsers().map((one) => analyse(text, one, signal))) : [];
    signal.throwIfAborted();
    const entries = sides[0]?.entries ?? [];
    if (entries.length && text !== work().text) {
      retype(text, known, entries);
      pageNumber = 0;
    }
    if (entries.length) known = entries;
    shown = entries.length ? { text, sides } : null;
    if (shown) await show(signal);
    else $("status").textContent = isTyped ? say("empty") : "";
  });
}

async function submit(notice = "") {
  await parse({ isTyped: true });
  if (shown && notice) $("status").append(` ${notice}`);
}

// After a change of the work, the view or the language. Only a new text is parsed again.
function refresh() {
  if (shown && work().text !== shown.text) return parse();
  return shown && !isParsing ? run(show) : parse({ isTyped: Boolean(typedText()) });
}

function speak(wanted) {
  document.documentElement.lang = wanted.startsWith("ru") ? "ru" : "en";
  for (const one of document.querySelectorAll("[data-word]")) one.textContent = say(one.dataset.word);
  for (const one of document.querySelectorAll("[data-label]")) one.title = one.ariaLabel = say(one.dataset.label);
  offerParsers();
}

function openLink() {
  const given = link();
  speak(given.get("lang") ?? navigator.language);
  fromLink(given);
  for (const choice of document.getElementsByName("view")) {
    if (choice.value === given.get("view")) choice.checked = true;
  }
  $("more").checked = given.has("more");
  pageNumber = (Number.parseInt(given.get("page")) || 1) - 1;
  parse({ isNewLink: true });
}

// What the user has typed since the last parse must not be written over.
async function settle(button) {
  if (typedText() !== shown.text) return submit(say("retyped"));
  const { index } = answer(button);
  await refresh();
  const article = $("results").querySelector(`[data-index="${index}"]`);
  (article?.querySelector("button") ?? article?.querySelector("[role=button]"))?.focus({ preventScroll: true });
}

function setUpControls() {
  const after = (step) => () => {
    step();
    refresh();
  };
  $("language").onclick = after(() => speak(language() === "ru" ? "en" : "ru"));
  $("views").onchange = after(() => ($("more").checked = false)); // it means something else in each view
  $("more").onchange = refresh;
  $("previous").onclick = after(() => pageNumber--);
  $("next").onclick = after(() => pageNumber++);
  $("undo").onclick = after(undo);
  document.addEventListener("keydown", (event) => {
    const isUndo = (event.ctrlKey || event.metaKey) && event.code === "KeyZ" && !event.shiftKey;
    if (isUndo && !event.target.matches("textarea, #key")) $("undo").click();
  });
}

function setUpResults() {
  const listen = (name, listener) => $("results").addEventListener(name, listener, true);
  const press = (event) => {
    if ($("results").ariaBusy === "true") return;
    const [handle, button] = ["[data-fold]", "[data-answer-to]"].map((one) => event.target.closest(one));
    if (handle) toggle(handle).catch(fail);
    else if (button) settle(button);
    if (handle || button || pick(event.target)) event.preventDefault();
  };
  for (const name of ["pointerover", "click", "focusin"]) listen(name, choose);
  listen("click", press);
  listen("keydown", (event) => (["Enter", " "].includes(event.key) ? press(event) : move(event)));
  listen("toggle", ({ target }) => {
    if (target.isConnected) fold(target.closest("figure"), Number(target.dataset.clause), !target.open).catch(fail);
  });
}

setUpForm({ submit, fail });
setUpTools({ shown: () => shown, look, fail });
setUpEditor({ refresh, fail });
setUpControls();
setUpResults();
setUpZoom();
window.onhashchange = openLink;
openLink();
