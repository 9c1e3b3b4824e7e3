// The manual's own files, built into the app.

import { FIRST_PAGE } from "./topic";

function byName(files: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(files).map(([path, content]) => [path.replace(/^.*\/docs\//, ""), content]));
}

export const PAGES = byName(
  import.meta.glob<string>("../../../../docs/*.md", { query: "?raw", import: "default", eager: true }),
);
export const PICTURES = byName(
  import.meta.glob<string>("../../../../docs/images/*", { query: "?url", import: "default", eager: true }),
);

export interface Entry {
  address: string;
  title: string;
}

/** As GitHub makes it, so that one link serves both. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");
}

/** The pages, in the order of the first page's links. */
export const CONTENTS: Entry[] = [
  { address: FIRST_PAGE, title: "Contents" },
  ...[...(PAGES.get(FIRST_PAGE) ?? "").matchAll(/^\| \[(.+?)\]\((.+?)\)/gm)].map(([, title = "", address = ""]) => ({
    address,
    title,
  })),
];

/** The sections that hold every word, those with the words in their heading first. */
export function find(query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const holds = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const found = CONTENTS.slice(1).flatMap(({ address, title }) =>
    (PAGES.get(address) ?? "")
      .split(/^#+ /m)
      .filter(holds)
      .map((section) => {
        const heading = section.slice(0, section.indexOf("\n"));
        return {
          address: `${address}#${anchorOf(heading)}`,
          title: heading === title ? title : `${title}: ${heading}`,
        };
      }),
  );
  return found.sort((one, other) => Number(holds(other.title)) - Number(holds(one.title)));
}
