// The calls to the gateway. It parses a text once, and the page then sends the sentences back with each request.

import { $ } from "./dom.js";
import { language } from "./words.js";

// What the page can explain to its user. `code` names one of its words, and `detail` is the server's own message.
export class Refusal extends Error {
  constructor(code, detail = "") {
    super(code);
    Object.assign(this, { code, detail });
  }
}

async function call(path, body, signal) {
  const key = $("key").value.trim().replace(/[^!-~]/g, "?"); // a header takes nothing else
  const isFile = body instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json", "X-API-Key": key };
  const request = body ? { method: "POST", headers, body: isFile ? body : JSON.stringify(body), signal } : { headers };
  const answer = await (await fetch(path, request)).json();
  if (answer.error) throw new Refusal(answer.error.code, answer.error.message);
  return answer;
}

export const jsonLines = (sentences) => sentences.map((sentence) => `${JSON.stringify(sentence)}\n`).join("");
const linesOf = (entries) => jsonLines(entries.map((entry) => entry.sentence));

export const listParsers = async () => (await call("v1/parsers")).parsers;

export const readFile = (file) => call(`page/read?${new URLSearchParams({ name: file.name })}`, file);

// One parser's side. Each entry has the sentence as it was `parsed`, and as it is now.
export async function analyse(text, parser, signal) {
  const { sentences } = await call("v1/analyze", { text, parser, explain: true }, signal);
  return { parser, entries: sentences.map((parsed, index) => ({ index, parsed, sentence: parsed, folded: new Set() })) };
}

export const correct = (sentence, choices, signal) =>
  call("page/correct", { sentences: jsonLines([sentence]), choices }, signal);

export const describeWord = async (entry, word) => (await call("page/word", { sentences: linesOf([entry]), word })).word;

export const write = async (entries, fields) => (await call("page/save", { sentences: linesOf(entries), ...fields })).text;

// `look` is the view and whether it shows more than usual. With `whole`, the answer is one picture to save.
export function draw(entries, look, { signal, whole = false } = {}) {
  const isPhrases = look.view === "phrases";
  const request = {
    sentences: linesOf(entries),
    folded: entries.map((entry) => [...entry.folded]),
    refused: entries.map((entry) => entry.refused ?? []),
    view: isPhrases ? "tree" : look.view,
    labels: isPhrases ? (look.more ? "penn-functions" : "penn") : language(),
    language: language(),
    explain: look.more,
    whole,
  };
  return call("page/draw", request, signal);
}
