import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/menus.css";
import "./styles/help.css";
import "./styles/tables.css";
import "./styles/screens.css";
import "./styles/reading.css";
import "./styles/panel.css";

import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";

import { queryClient } from "./desk/hooks";
import { ENERGY } from "./energy";
import { App } from "./shell/App";
import { listenForKeys } from "./shell/commands";
import { listenForFaults } from "./shell/Faults";
import { SectorContext } from "./shell/sector";

listenForKeys();
listenForFaults();

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <SectorContext value={ENERGY}>
        <App />
      </SectorContext>
    </QueryClientProvider>
  </StrictMode>,
);
