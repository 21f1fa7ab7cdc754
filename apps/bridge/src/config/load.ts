import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { type Finding, hasMistake } from '../schema/finding.js';
import type { Surroundings } from '../schema/shapes.js';
import { checkConfig } from './check/bridge.js';
import type { Config } from './config.js';
import { ConfigError, type ConfigErrorCode, type Mistake } from './mistake.js';
import { decode } from './read/decode.js';
import { parse, withPlaces } from './read/parse.js';

const LARGEST_FILE = 16 << 20;

export interface LoadOptions {
  /** Where `{ env: NAME }` is looked up; `process.env` unless given. */
  readonly env?: Surroundings['env'];
}

export interface LoadedConfig {
  readonly config: Config;
  readonly warnings: readonly Mistake[];
  /** Values to keep out of logs, with `maskSecrets`. */
  readonly secrets: readonly string[];
  /** The config file and the secret files that it names, as absolute paths. */
  readonly files: readonly string[];
}

function fileError(
  file: string,
  code: ConfigErrorCode,
  message: string,
  suggestion: string,
): ConfigError {
  return new ConfigError(code, [{ file, path: '', message, suggestion }], [resolve(file)]);
}

async function readBytes(file: string): Promise<Buffer> {
  let reason: string | undefined;
  try {
    if ((await stat(file)).size <= LARGEST_FILE) return await readFile(file);
    reason = 'it is larger than 16 MiB';
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') {
      throw fileError(
        file,
        'CONFIG_NOT_FOUND',
        'There is no such file.',
        'Check the path, or write a starter config with "hap-bridge init".',
      );
    }
    reason =
      code === 'EISDIR' ? 'it is a folder' : code === 'EACCES' ? 'permission is denied' : code;
  }
  throw fileError(
    file,
    'CONFIG_UNREADABLE',
    `The file cannot be read: ${reason}.`,
    'Name a YAML or JSON file that this user may read.',
  );
}

/** Reads and checks a config file, or throws a `ConfigError` that holds all its mistakes. */
export async function loadConfig(
  file: string,
  { env = process.env }: LoadOptions = {},
): Promise<LoadedConfig> {
  const original = decode(await readBytes(file));
  if (typeof original !== 'string')
    throw fileError(file, 'CONFIG_INVALID', original.message, original.suggestion);

  const path = resolve(file);
  const surroundings = {
    folder: dirname(path),
    env,
    secrets: new Set<string>(),
    files: new Set([path]),
  };
  const parsed = await parse(original, (data) => {
    const trial: Finding[] = [];
    checkConfig(data, surroundings, trial);
    return !hasMistake(trial);
  });
  const findings: Finding[] = [...parsed.findings];
  const config =
    parsed.data === undefined ? undefined : checkConfig(parsed.data, surroundings, findings);
  const secrets = [...surroundings.secrets];
  const files = [...surroundings.files];

  const describe = async (chosen: Finding[]): Promise<Mistake[]> => {
    if (chosen.length === 0) return [];
    const { report } = await import('./report.js');
    return report(chosen, { file, original, parsed: await withPlaces(parsed), secrets });
  };
  if (config && !hasMistake(findings))
    return { config, warnings: await describe(findings), secrets, files };
  throw new ConfigError(
    'CONFIG_INVALID',
    await describe(findings.filter(({ isWarning }) => !isWarning)),
    files,
  );
}
