// Installs the workspace, then runs the given turbo task: what `npm start` and `npm test` share.
import { install, run } from './tools.mjs';

install();
run(`turbo run ${process.argv.slice(2).join(' ')}`);
