function letters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Marks the lines that overlap `words`, and brings the first into view. */
export function mark(lines: Element[], words = ""): void {
  const wanted = letters(words);
  const start = wanted
    ? lines
        .map((line) => letters(line.textContent))
        .join("")
        .indexOf(wanted.slice(0, 60))
    : -1;
  let at = 0;
  const marked = lines.filter((line) => {
    const from = at;
    at += letters(line.textContent).length;
    const isIn = start >= 0 && at > start && from < start + wanted.length;
    return line.classList.toggle("marked", isIn);
  });
  const [first, pane] = [marked[0], marked[0]?.closest(".pdf")];
  if (first && pane) pane.scrollTop += first.getBoundingClientRect().top - pane.getBoundingClientRect().top - 80;
}
