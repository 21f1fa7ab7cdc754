// Runs the workspace's tools on a machine that has only npm.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { readManifest } from './entry-points.mjs';

/** turbo looks for pnpm on PATH and starts it from other folders, so the entry is absolute. */
export function run(command, { quiet = false } = {}) {
  const PATH = resolve('node_modules/.bin') + delimiter + process.env.PATH;
  const { status } = spawnSync(command, {
    shell: true,
    stdio: ['inherit', quiet ? 'ignore' : 'inherit', 'inherit'],
    env: { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** npx fetches pnpm the first time. From then on the workspace has its own, and needs no network. */
export function install() {
  const own = ['.modules.yaml', '.bin/pnpm'].every((file) => existsSync(`node_modules/${file}`));
  const pnpm = own ? 'pnpm' : `npx --yes --prefer-offline ${readManifest('.').packageManager}`;
  run(`${pnpm} install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false`);
}
