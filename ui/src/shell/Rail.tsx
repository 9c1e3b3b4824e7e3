import { LogOut, Undo2 } from "lucide-react";
import type { ReactNode } from "react";

import { toast } from "../components/toasts";
import { call } from "../desk/call";
import { baseName } from "../desk/files";
import { queryClient, useCommand } from "../desk/hooks";
import type { Overview } from "../desk/types";
import { useHelpTopic } from "../screens/help/topic";
import { useCommands, type Command } from "./commands";
import { useSector } from "./sector";
import { stepsOf, useGoTo } from "./steps";

/** Closes the round, then does whatever it is given. */
export function useClosing(): (then?: () => void) => void {
  return useCommand(async (then: (() => void) | undefined) => {
    await call("close", {});
    queryClient.setQueryData(["overview", {}], null);
    if (then) setTimeout(then);
  });
}

function shortcut(key: string | undefined, index: number): string {
  return `Ctrl+${key?.toUpperCase() ?? index + 1}`;
}

export function Rail({ overview, current }: { overview: Overview; current: string }): ReactNode {
  const goTo = useGoTo();
  const steps = stepsOf(overview, useSector());
  const next = steps.find((step) => !step.isDone);
  const undo = useCommand(async () => toast(`Undone: ${await call("undo", {})}`));
  const close = useClosing();
  useHelpTopic(steps.find(({ id }) => id === current)?.help);
  useCommands([
    {
      menu: "Edit",
      group: 1,
      name: `Undo ${overview.undo ? `“${overview.undo}”` : ""}`,
      keys: "Ctrl+Z",
      isDisabled: !overview.undo,
      run: () => undo(),
    },
    ...steps.map(({ id, name, key }, index): Command => ({
      menu: "View",
      group: 1,
      name,
      keys: shortcut(key, index),
      run: () => goTo(id),
    })),
  ]);
  return (
    <nav className="rail" aria-label="Steps">
      <header title={overview.path}>
        <strong>{overview.title}</strong>
        <small>
          {baseName(overview.path)}
          {overview.protected && " (protected)"}
        </small>
      </header>
      {steps.map(({ id, name, icon: Icon, key, state }, index) => (
        <button
          key={id}
          className="step"
          aria-current={id === current ? "step" : undefined}
          title={shortcut(key, index)}
          onClick={() => goTo(id)}
        >
          <Icon aria-hidden />
          <span>
            {name}
            <small>{state}</small>
          </span>
          {id === next?.id && <em>Next</em>}
        </button>
      ))}
      <footer>
        <button
          className="flat"
          disabled={!overview.undo}
          title={overview.undo ?? "Nothing to undo"}
          onClick={() => undo()}
        >
          <Undo2 aria-hidden /> Undo
        </button>
        <button className="flat" onClick={() => close()}>
          <LogOut aria-hidden /> Close round
        </button>
      </footer>
    </nav>
  );
}
