// The calls to the gateway. It parses a text once, and then draws the sentences in whatever way is asked.

import { $ } from "./dom.js";
import { language } from "./words.js";

const SHOWN_TOKENS = 2000;

// What the page can explain to its user. `code` names one of its words.
export class Refusal extends Error {
  constructor(code) {
    super(code);
    this.code = code;
  }
}

async function call(path, body, signal) {
  const key = $("key").value.trim().replace(/[^!-~]/g, "?"); // a header takes nothing else
  const headers = { "Content-Type": "application/json", "X-API-Key": key };
  const request = body ? { method: "POST", headers, body: JSON.stringify(body), signal } : { headers };
  const answer = await (await fetch(path, request)).json();
  if (answer.error) throw new Refusal(answer.error.code);
  return answer;
}

export async function listParsers() {
  return (await call("v1/parsers")).parsers;
}

// One parser's side: all its sentences, and an entry for each that is shown.
export async function analyse(text, parser, signal) {
  const { sentences } = await call("v1/analyze", { text, parser, explain: true }, signal);
  let tokens = 0;
  const shown = sentences.filter((sentence) => (tokens += sentence.tokens?.length ?? 1) <= SHOWN_TOKENS);
  return { parser, sentences, entries: shown.map((sentence) => ({ sentence, folded: new Set() })) };
}

export const jsonLines = (sentences) => sentences.map((sentence) => `${JSON.stringify(sentence)}\n`).join("");

// `look` is the view and whether it shows more than usual. With `whole`, the answer is one picture to save.
export function draw(entries, look, { signal, whole = false } = {}) {
  const isPhrases = look.view === "phrases";
  const request = {
    sentences: jsonLines(entries.map((entry) => entry.sentence)),
    folded: entries.map((entry) => [...entry.folded]),
    view: isPhrases ? "tree" : look.view,
    labels: isPhrases ? (look.more ? "penn-functions" : "penn") : language(),
    language: language(),
    explain: look.more,
    whole,
  };
  return call("page/draw", request, signal);
}
