// Lays out a tenderer's Word file. Nothing in it may style the rest of the window, or lead anywhere.

const SCOPE = ".word";

/** The file's style rules, each confined to the holder. Rules of any other kind are dropped. */
function confined(css: string): CSSStyleSheet {
  const [theirs, ours] = [new CSSStyleSheet(), new CSSStyleSheet()];
  theirs.replaceSync(css);
  const rules = [...theirs.cssRules].filter((rule) => rule instanceof CSSStyleRule);
  const scoped = rules.map(({ selectorText, style }) => {
    const selectors = selectorText.split(",").map((own) => (own.trim() === ":root" ? SCOPE : `${SCOPE} ${own}`));
    return `${selectors.join(",")} { ${style.cssText} }`;
  });
  ours.replaceSync(scoped.join("\n"));
  return ours;
}

/** Draws into `holder`, whose class is `word`. Gives the function that takes the drawing away. */
export async function drawWord(base64: string, holder: HTMLElement): Promise<() => void> {
  const { renderAsync } = await import("docx-preview");
  const [body, styles] = [document.createElement("div"), document.createElement("div")];
  await renderAsync(
    Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
    body,
    styles,
    {
      inWrapper: false,
      ignoreFonts: true,
      ignoreLastRenderedPageBreak: false,
      renderAltChunks: false,
      useBase64URL: true,
    },
  );
  for (const link of body.querySelectorAll("a")) link.removeAttribute("href");
  for (const picture of body.querySelectorAll("img")) picture.alt ||= "A picture in the tender";
  const sheet = confined(styles.textContent);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  holder.replaceChildren(body);
  const widest = Math.max(...[...body.querySelectorAll("section")].slice(0, 200).map((page) => page.offsetWidth), 1);
  body.style.zoom = String(Math.min(1, holder.clientWidth / widest));
  return () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((own) => own !== sheet);
    body.remove();
  };
}
