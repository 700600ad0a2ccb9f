import { defineConfig } from "vite";
import { reportViews } from "./report-views";

export default defineConfig({
  logLevel: "warn",
  plugins: [reportViews],
  build: {
    // The server serves one flat folder, and never lets a browser cache it.
    rollupOptions: {
      output: { entryFileNames: "[name].js", chunkFileNames: "[name].js", assetFileNames: "[name][extname]" },
      onwarn(warning, warn) {
        // React libraries mark their files "use client", which means nothing without server rendering.
        if (warning.code !== "MODULE_LEVEL_DIRECTIVE") warn(warning);
      },
    },
    license: { fileName: "licences.md" },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
  },
});
