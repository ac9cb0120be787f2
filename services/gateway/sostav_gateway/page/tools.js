// The toolbar's menus: handing out and downloading.

import { $ } from "./dom.js";
import { download } from "./downloads.js";
import { preview, saveForPupils } from "./handouts.js";
import { parsedOf } from "./pages.js";
import { say } from "./words.js";

export const MAX_LINK = 1_000_000; // characters; browsers refuse a much longer address

async function share() {
  if (!location.hash.includes("text=")) return say("longLink");
  try {
    await navigator.clipboard.writeText(location.href);
    return say("copied");
  } catch {
    return say("copyByHand");
  }
}

// A menu closes on a choice, on a click elsewhere and on Escape.
function setUpMenus() {
  const opened = () => [...document.querySelectorAll(".menu[open]")];
  document.addEventListener("click", ({ target }) => {
    for (const menu of opened()) menu.open = menu.contains(target) && !target.closest("button");
  });
  document.addEventListener("keydown", ({ key }) => {
    for (const menu of key === "Escape" ? opened() : []) {
      menu.open = false;
      menu.firstElementChild.focus();
    }
  });
}

// `shown()` gives all the `sides`, and those of the `page` that is shown.
export function setUpTools({ shown, look, fail }) {
  const entries = () => parsedOf(shown().page[0].entries);
  for (const format of ["png", "svg", "json", "conllu", "keys"]) {
    $(format).onclick = () => download(format, shown(), look()).catch(fail);
  }
  for (const exercise of ["analysis", "commas"]) {
    $(exercise).onclick = () => preview(entries(), exercise, fail).catch(fail);
  }
  $("pupils").onclick = () => saveForPupils(entries(), look().view === "punctuation" ? "commas" : "analysis").catch(fail);
  $("print").onclick = () => window.print();
  $("share").onclick = async () => ($("status").textContent = await share());
  setUpMenus();
}
