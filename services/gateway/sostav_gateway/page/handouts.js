// A worksheet, shown as it will be printed, and the same exercise as one file for pupils.

import { $, fragment } from "./dom.js";
import { save } from "./downloads.js";
import { write } from "./server.js";

export async function saveForPupils(entries, exercise) {
  const html = await write(entries, { format: "pupils", exercise });
  save(`sostav-${exercise}.html`, new Blob([html], { type: "text/html" }));
}

export async function preview(entries, exercise, fail) {
  $("sheet").replaceChildren(fragment(await write(entries, { format: "worksheet", exercise })));
  const top = scrollY;
  const back = () => {
    $("preview").hidden = true;
    $("sheet").replaceChildren();
    scrollTo(0, top);
    $("handouts").firstElementChild.focus({ preventScroll: true });
  };
  $("print-sheet").onclick = () => window.print();
  $("save-sheet").onclick = () => saveForPupils(entries, exercise).catch((error) => (back(), fail(error)));
  $("back").onclick = back;
  $("preview").onkeydown = (event) => {
    if (event.key === "Escape") back();
  };
  $("preview").hidden = false;
  scrollTo(0, 0);
  $("print-sheet").focus();
}
