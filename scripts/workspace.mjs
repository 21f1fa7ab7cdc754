// Installs the workspace, then runs the given turbo task: what `npm start` and `npm test` share.
import { pnpm } from './pnpm.mjs';

pnpm('install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false');
pnpm(`exec turbo run ${process.argv.slice(2).join(' ')}`);
