// The form: the text, a file, and the choice of parsers.

import { $, element } from "./dom.js";
import { Refusal, listParsers, readFile } from "./server.js";
import { describeParser, examples, say } from "./words.js";

const MAX_FILE_BYTES = 10_000_000;

let parsers = [];

export const chosenParsers = () => [$("parser").value, $("compare").value].filter(Boolean);
export const typedText = () => $("text").value.toWellFormed?.() ?? $("text").value;

function describeParsers() {
  const lines = chosenParsers().map(describeParser).map(({ name, about }) => `${name}: ${about}`);
  $("parsers").textContent = [...new Set(lines)].join("\n");
}

// With one parser there is nothing to choose or to compare.
export function offerParsers(first = $("parser").value, second = $("compare").value) {
  const label = ({ name, ready }) => describeParser(name).name + (ready ? "" : ` (${say("down")})`);
  const options = (chosen) => parsers.map((one) => new Option(label(one), one.name, false, one.name === chosen));
  $("parser").replaceChildren(...options(first));
  $("compare").replaceChildren(new Option(say("none"), ""), ...(parsers.length > 1 ? options(second) : []));
  $("choice").hidden = parsers.length < 2;
  describeParsers();
}

export async function loadParsers(link, { again = false } = {}) {
  if (parsers.length && !again) return;
  parsers = await listParsers();
  offerParsers(link.get("parser"), link.get("compare"));
}

// Returns what the user should know of the file's text.
async function open(file) {
  if (file.size > MAX_FILE_BYTES) throw new Refusal("largeFile");
  $("status").textContent = say("reading");
  const { text, cut, warnings } = await readFile(file).catch((error) => {
    throw error.code === "INVALID_ARGUMENT" ? new Refusal("badFile", error.detail) : error;
  });
  if (!text) throw new Refusal("emptyFile");
  $("text").value = text;
  return [cut && say("cutFile"), warnings.length && say("oddFile", warnings.join("; "))].filter(Boolean).join(" ");
}

export function setUpForm({ submit, fail }) {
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
    if (typedText().trim()) submit();
  };
  $("open").onclick = () => $("file").click();
  $("file").onchange = () => {
    const [file] = $("file").files;
    if (file) open(file).then(submit, fail).finally(() => ($("file").value = ""));
  };
  $("text").ondrop = (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    open(file).then(submit, fail);
  };
}
