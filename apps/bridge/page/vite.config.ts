import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that a proxy may serve the page under a path.
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../dist/page',
    emptyOutDir: true,
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    modulePreload: false,
    // pnpm leaves out our own licence when it packs any file with that word in its name.
    license: { fileName: 'third-party-notices.md' },
  },
});
