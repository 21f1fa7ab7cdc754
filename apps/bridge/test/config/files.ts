import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ConfigError, loadConfig } from '../../src/config/index.js';

export const EXAMPLE = readFileSync(new URL('./fixtures/example.yaml', import.meta.url), 'utf8');

let current: string | undefined;

/** A temporary folder that lasts as long as the running test. */
export function folder() {
  if (current) return current;
  const made = mkdtempSync(join(tmpdir(), 'hap-config-'));
  current = made;
  onTestFinished(() => {
    current = undefined;
    rmSync(made, { recursive: true });
  });
  return made;
}

export function save(content: string | Uint8Array, name = 'config.yaml') {
  const file = join(folder(), name);
  writeFileSync(file, content);
  return file;
}

export function load(content: string | Uint8Array, env = {}) {
  return loadConfig(save(content), { env });
}

export async function configOf(content: string | Uint8Array, env = {}) {
  return (await load(content, env)).config;
}

export async function errorOf(content: string | Uint8Array, env = {}) {
  const outcome = await load(content, env).catch((error) => error);
  if (outcome instanceof ConfigError) return outcome;
  throw outcome instanceof Error ? outcome : new Error(`It loaded as ${JSON.stringify(outcome)}`);
}

/** Each mistake on one line: `line:column message suggestion`. */
export async function mistakesOf(content: string | Uint8Array, env = {}) {
  const { mistakes } = await errorOf(content, env);
  return mistakes.map(({ line, column, message, suggestion }) =>
    [line && `${line}:${column}`, message, suggestion].filter(Boolean).join(' '),
  );
}

/** A config of one accessory with these services, which start on line 4. */
export function withServices(...services: string[]) {
  return `accessories:\n  - id: a\n    services:\n${services.map((service) => `      - ${service}\n`).join('')}`;
}
