import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";

import { Dialog } from "../../components/Dialog";
import { anchorOf, CONTENTS, find, PAGES, PICTURES } from "./manual";

/** Links within the manual turn its pages. Any other is shown as text, since the app opens nothing. */
function elements(page: string, go: (address: string) => void): Components {
  return {
    a: ({ href = "", children }) => {
      const address = href.startsWith("#") ? page + href : href;
      return PAGES.has(address.split("#")[0] ?? "") ? (
        <a href={`#${address}`} onClick={(event) => (event.preventDefault(), go(address))}>
          {children}
        </a>
      ) : (
        children
      );
    },
    img: ({ src = "", alt }) => <img src={PICTURES.get(src)} alt={alt} />,
  };
}

export default function Manual({ opensAt, onClose }: { opensAt: string; onClose: () => void }): ReactNode {
  const [trail, setTrail] = useState([opensAt]);
  const [query, setQuery] = useState("");
  const [page = "", anchor] = trail.at(-1)?.split("#") ?? [];
  const article = useRef<HTMLElement>(null);
  const components = useMemo(() => elements(page, (address) => setTrail((now) => [...now, address])), [page]);
  useEffect(() => {
    const headings = [...(article.current?.querySelectorAll("h1, h2, h3") ?? [])];
    (headings.find((own) => anchorOf(own.textContent) === anchor) ?? headings[0])?.scrollIntoView();
  }, [page, anchor]);
  const entries = query.trim() ? find(query) : CONTENTS;
  return (
    <Dialog size="large" title="Manual" onClose={onClose}>
      <div className="split">
        <nav className="side stack manual-pages" aria-label="Pages of the manual">
          <div className="row">
            <button disabled={trail.length === 1} onClick={() => setTrail(trail.slice(0, -1))}>
              Back
            </button>
            <input
              type="search"
              className="grow"
              aria-label="Search the manual"
              placeholder="Search"
              value={query}
              onChange={({ target }) => setQuery(target.value)}
            />
          </div>
          <div className="scroll">
            {entries.map(({ address, title }) => (
              <button
                key={address}
                className="flat"
                aria-current={address === page || address === trail.at(-1) ? "page" : undefined}
                onClick={() => setTrail([...trail, address])}
              >
                {title}
              </button>
            ))}
            {entries.length === 0 && <p className="quiet">No page has all those words. Try fewer.</p>}
          </div>
        </nav>
        <article ref={article} className="manual scroll" tabIndex={0} data-autofocus aria-label="The page">
          <Markdown remarkPlugins={[remarkGfm]} components={components}>
            {PAGES.get(page)}
          </Markdown>
        </article>
      </div>
    </Dialog>
  );
}
