import { getVersion } from "@tauri-apps/api/app";
import { lazy, Suspense, useState, type ReactNode } from "react";

import { toast } from "../../components/toasts";
import { useCommands, type Command } from "../../shell/commands";
import { FIRST_PAGE, helpTopic } from "./topic";

const Manual = lazy(() => import("./Manual"));

const PAGES = [
  ["Contents", FIRST_PAGE],
  ["Glossary", "glossary.md"],
  ["Keyboard shortcuts", "keys.md"],
  ["Troubleshooting", "troubleshooting.md"],
] as const;

/** Fills the Help menu, and shows the manual when it is asked for. */
export function HelpMenu(): ReactNode {
  const [address, setAddress] = useState<string>();
  const about = (): void => void getVersion().then((version) => toast(`Tenderdesk ${version}, under the MIT licence.`));
  useCommands([
    {
      menu: "Help",
      group: 1,
      name: "Help with this step",
      keys: "F1",
      isAlways: true,
      run: () => setAddress(helpTopic()),
    },
    ...PAGES.map(([name, page]): Command => ({ menu: "Help", group: 2, name, run: () => setAddress(page) })),
    { menu: "Help", group: 3, name: "About Tenderdesk", run: about },
  ]);
  return <Suspense>{address && <Manual opensAt={address} onClose={() => setAddress(undefined)} />}</Suspense>;
}
