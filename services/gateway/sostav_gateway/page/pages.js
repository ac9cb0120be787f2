// A long text is shown a page at a time, because the server draws only so much at once.

const TOKENS = 2000;

// The entries of each page. There is at least one page.
export function pagesOf(entries) {
  const pages = [[]];
  let tokens = 0;
  for (const entry of entries) {
    const size = entry.parsed.tokens?.length ?? 1;
    if ((tokens += size) > TOKENS) [tokens, pages[pages.length]] = [size, []];
    pages.at(-1).push(entry);
  }
  return pages;
}

export const parsedOf = (entries) => entries.filter((entry) => entry?.sentence.tokens);
