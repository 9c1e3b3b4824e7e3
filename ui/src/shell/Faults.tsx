import { Bug } from "lucide-react";
import { Component, type ReactNode } from "react";

import { Empty } from "../components/parts";
import { toastProblem } from "../components/toasts";
import { call, Refusal } from "../desk/call";

/** Gives the log's path. The desk keeps only the places in the stack. */
function log(error: unknown): Promise<string> {
  return call("log_fault", { stack: (error instanceof Error && error.stack) || "" });
}

function advice(path: string): string {
  return `Everything recorded so far is safe. To report this, send ${path}, which holds no text of a tender.`;
}

/** Reports a fault that no screen caught, such as one in a button's handler. */
export function listenForFaults(): void {
  const report = (error: unknown): void => {
    if (error instanceof Refusal) return toastProblem(error);
    const tell = (path: string): void =>
      toastProblem({ code: "internal", place: null, message: "That did not work.", hint: advice(path) });
    log(error).then(tell, () => undefined);
  };
  window.addEventListener("error", ({ error }) => void (error && report(error)));
  window.addEventListener("unhandledrejection", ({ reason }) => report(reason));
}

interface State {
  hasFailed: boolean;
  path: string;
}

/** Stands in for a screen that could not be drawn, so that the rest of the window still works. */
export class Faults extends Component<{ children: ReactNode }, State> {
  override state: State = { hasFailed: false, path: "the fault log" };

  static getDerivedStateFromError(): Partial<State> {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    log(error).then(
      (path) => this.setState({ path }),
      () => undefined,
    );
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    const again = <button onClick={() => this.setState({ hasFailed: false })}>Try again</button>;
    return (
      <main className="screen">
        <Empty icon={Bug} title="This screen could not be shown" actions={again}>
          {advice(this.state.path)}
        </Empty>
      </main>
    );
  }
}
