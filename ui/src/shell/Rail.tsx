import { LogOut, Undo2 } from "lucide-react";
import { useEffect, useEffectEvent, type ReactNode } from "react";

import { toast } from "../components/toasts";
import { call } from "../desk/call";
import { baseName } from "../desk/files";
import { queryClient, useCommand } from "../desk/hooks";
import type { Overview } from "../desk/types";
import { useSector } from "./sector";
import { stepsOf, useGoTo } from "./steps";

export function useClosing(): () => void {
  return useCommand(async () => {
    await call("close", {});
    queryClient.setQueryData(["overview", {}], null);
  });
}

function shortcut(key: string | undefined, index: number): string {
  return key ?? String(index + 1);
}

export function Rail({ overview, current }: { overview: Overview; current: string }): ReactNode {
  const goTo = useGoTo();
  const steps = stepsOf(overview, useSector());
  const next = steps.find((step) => !step.isDone);
  const undo = useCommand(async () => toast(`Undone: ${await call("undo", {})}`));
  const close = useClosing();
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog")) return;
    const step = steps.find(({ key }, index) => shortcut(key, index) === event.key);
    if (step) goTo(step.id);
    if (event.key === "z" && !isTyping && overview.undo) undo();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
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
          title={`Ctrl+${shortcut(key, index).toUpperCase()}`}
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
