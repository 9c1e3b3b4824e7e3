import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "ui",
  plugins: [react()],
  // The content security policy allows no inline asset, and the screens load from the app itself, so size costs little.
  build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 2000, target: "es2022" },
  worker: { format: "es" },
});
