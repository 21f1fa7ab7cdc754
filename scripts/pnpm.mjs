// Runs the workspace's pnpm on a machine that has only npm. turbo needs pnpm on PATH, which npx
// gives and corepack does not. Once it is installed, no registry and no cache is asked for it.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { readManifest } from './entry-points.mjs';

export function pnpm(command) {
  const installed = ['.modules.yaml', '.bin/pnpm'].every((file) =>
    existsSync(`node_modules/${file}`),
  );
  const program = installed
    ? 'pnpm'
    : `npx --yes --prefer-offline ${readManifest('.').packageManager}`;
  const PATH = resolve('node_modules/.bin') + delimiter + process.env.PATH;
  const { status } = spawnSync(`${program} ${command}`, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}
