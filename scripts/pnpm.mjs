// Runs the workspace's pnpm on a machine that has only npm. turbo needs pnpm on PATH, which npx
// gives and corepack does not.
import { spawnSync } from 'node:child_process';
import { readManifest } from './entry-points.mjs';

export function pnpm(command) {
  const { packageManager } = readManifest('.');
  const { status } = spawnSync(`npx --yes --prefer-offline ${packageManager} ${command}`, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}
