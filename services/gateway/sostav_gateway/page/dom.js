// Shorthands for the document.

export const $ = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Only for what the server has drawn: it escapes users' text.
export function fragment(html) {
  return element("template", { innerHTML: html }).content;
}
