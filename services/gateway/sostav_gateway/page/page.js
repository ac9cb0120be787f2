// The server draws the pictures. Users' text reaches the page only as text, or escaped inside that SVG.

import { say } from "./words.js";

const $ = (id) => document.getElementById(id);
const language = () => document.documentElement.lang;
const view = () => document.querySelector("[name=view]:checked").value;

let shown = null; // the text, and each parser's name and answer
let running = null;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// The server

async function call(path, body, signal) {
  const key = $("key").value.trim().replace(/[^!-~]/g, "?"); // a header takes nothing else
  const headers = { "Content-Type": "application/json", "X-API-Key": key };
  const response = await fetch(path, body ? { method: "POST", headers, body: JSON.stringify(body), signal } : { headers });
  const answer = await response.json();
  if (answer.error) throw answer.error;
  return answer;
}

function fail(error) {
  if (error.name === "AbortError") return;
  const isOwn = !(error instanceof Error);
  const needsKey = error.code === "UNAUTHENTICATED";
  $("error").textContent = !isOwn ? say("offline") : needsKey ? say(error.code) : `${say(error.code)} (${error.message})`;
  $("error").hidden = false;
  $("status").textContent = "";
  if (needsKey) {
    $("key-field").hidden = false;
    $("key").focus();
  }
}

async function listParsers() {
  const { parsers } = await call("v1/parsers");
  const options = () => parsers.map(({ name, ready }) => new Option(ready ? name : `${name} (${say("down")})`, name));
  const link = new URLSearchParams(location.hash.slice(1));
  $("parser").replaceChildren(...options());
  $("compare").replaceChildren(new Option(say("none"), ""), ...options());
  for (const id of ["parser", "compare"]) {
    if (parsers.some(({ name }) => name === link.get(id))) $(id).value = link.get(id);
  }
}

async function parse() {
  running?.abort();
  const own = (running = new AbortController());
  const text = $("text").value.toWellFormed?.() ?? $("text").value;
  $("error").hidden = true;
  $("status").textContent = say("waiting");
  $("results").ariaBusy = "true";
  let answered = null;
  try {
    if (!$("parser").value) await listParsers();
    if (text.trim()) {
      const parsers = [$("parser").value, $("compare").value].filter(Boolean);
      const room = $("results").clientWidth;
      const width = Math.max(280, Math.floor(parsers.length > 1 && room >= 896 ? (room - 16) / 2 : room));
      const request = { text, views: ["tree", "school", "arcs"], labels: language(), width };
      const ask = async (parser) => ({ parser, ...(await call("v1/analyze", { ...request, parser }, own.signal)) });
      answered = { text, sides: await Promise.all(parsers.map(ask)) };
    }
    $("status").textContent = say("empty");
  } catch (error) {
    fail(error);
  }
  if (running !== own) return;
  shown = answered;
  $("results").ariaBusy = "false";
  show();
}

// The results

function downloader(label, name, type, content) {
  const onclick = () => {
    const href = URL.createObjectURL(new Blob([content()], { type }));
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
  return element("button", { type: "button", onclick }, `${say("download")} ${label}`);
}

function figure({ parser, sentences, pictures }, index) {
  const source = pictures[index]?.[view()];
  if (!source) return element("p", {}, `${say("failed")} ${sentences[index]?.error?.message ?? ""}`);
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const picture = element("div", { className: "picture" }, svg);
  units(picture).forEach((unit, number) => {
    unit.setAttribute("tabindex", number ? -1 : 0);
    unit.setAttribute("role", "img");
  });
  const save = downloader("SVG", `sostav-${parser}-${index + 1}-${view()}.svg`, "image/svg+xml", () => source);
  return element("figure", {}, element("figcaption", {}, parser, save), picture);
}

function shape(sentence) {
  return JSON.stringify(sentence?.tree, ["type", "role", "tokens", "children"]);
}

function article(index) {
  const [first, second] = shown.sides.map((side) => side.sentences[index]);
  const notes = (first.warnings ?? []).map((warning) => `⚠ ${warning}`);
  if (second) notes.push(say(shape(first) === shape(second) ? "same" : "different"));
  return element(
    "article",
    {},
    element("h2", { lang: "ru" }, first.text ?? ""),
    ...notes.map((note) => element("p", {}, note)),
    element("div", { className: "sides" }, ...shown.sides.map((side) => figure(side, index))),
  );
}

function show() {
  $("tools").hidden = $("hint").hidden = !shown;
  $("details").textContent = "";
  if (!shown) return $("results").replaceChildren();
  const { sentences, pictures } = shown.sides[0];
  $("results").replaceChildren(...pictures.map((_, index) => article(index)));
  $("status").textContent = `${say("sentences")} ${sentences.length}.`;
  if (pictures.length < sentences.length) $("status").append(` ${say("drawn")} ${pictures.length}.`);
  const lines = (side) => () => side.sentences.map((sentence) => `${JSON.stringify(sentence)}\n`).join("");
  $("downloads").replaceChildren(
    ...shown.sides.map((side) => downloader(`JSON (${side.parser})`, `sostav-${side.parser}.jsonl`, "application/json", lines(side))),
  );
  // A browser does not send what follows # to any server.
  const [parser, compare = ""] = shown.sides.map((side) => side.parser);
  history.replaceState(null, "", `#${new URLSearchParams({ text: shown.text, parser, compare, view: view(), lang: language() })}`);
}

// Pointing at a unit

function units(picture) {
  return [...picture.querySelectorAll("[data-tokens]")];
}

function choose({ target }) {
  const unit = target.closest("[data-tokens]");
  if (!unit) return;
  for (const old of document.querySelectorAll(".chosen")) old.classList.remove("chosen");
  unit.classList.add("chosen");
  const ids = unit.dataset.tokens.split(" ");
  for (const word of unit.closest("article").querySelectorAll("[data-token]")) {
    word.classList.toggle("chosen", ids.includes(word.dataset.token));
  }
  $("details").textContent = unit.querySelector("title").textContent;
}

function move(event) {
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  if (!step || !event.target.dataset.tokens) return;
  const all = units(event.target.closest(".picture"));
  const next = all.at((all.indexOf(event.target) + step) % all.length);
  event.target.setAttribute("tabindex", -1);
  next.setAttribute("tabindex", 0);
  next.focus();
  event.preventDefault();
}

// Setting up

function speak(wanted) {
  document.documentElement.lang = wanted.startsWith("ru") ? "ru" : "en";
  for (const labelled of document.querySelectorAll("[data-word]")) labelled.textContent = say(labelled.dataset.word);
  if ($("compare").length) $("compare")[0].text = say("none");
}

function openLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  speak(link.get("lang") ?? navigator.language);
  if (link.has("text")) $("text").value = link.get("text");
  for (const choice of document.getElementsByName("view")) {
    if (choice.value === link.get("view")) choice.checked = true;
  }
  $("parser").replaceChildren();
  parse();
}

$("form").onsubmit = (event) => {
  event.preventDefault();
  parse();
};
$("text").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) parse();
};
$("parser").onchange = $("compare").onchange = parse;
$("views").onchange = show;
$("language").onclick = () => {
  speak(language() === "ru" ? "en" : "ru");
  parse();
};
$("share").onclick = async () => {
  try {
    await navigator.clipboard.writeText(location.href);
    $("status").textContent = say("copied");
  } catch {
    $("status").textContent = say("copyByHand");
  }
};
for (const name of ["pointerover", "click", "focusin"]) $("results").addEventListener(name, choose);
$("results").onkeydown = move;
window.onhashchange = openLink;
openLink();
