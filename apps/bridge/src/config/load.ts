import { isUtf8 } from 'node:buffer';
import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { loadEngines, needsEngines } from '../codec/engines.js';
import { hasMistake } from '../schema/finding.js';
import { type Json, plain } from '../schema/scalar.js';
import { type Surroundings, surroundingsOf } from '../schema/shapes.js';
import { checkConfig } from './check/bridge.js';
import type { Config } from './config.js';
import type { Edit } from './edit.js';
import { ConfigError, type ConfigErrorCode, type Mistake } from './mistake.js';
import { decode } from './read/decode.js';
import { type Reading, readText } from './read/index.js';
import { withOffsets } from './read/parse.js';
import type { Parsed } from './read/tree.js';

const LARGEST_FILE = 16 << 20;

export interface LoadOptions {
  /** Where `{ env: NAME }` is looked up; `process.env` unless given. */
  readonly env?: Surroundings['env'];
  /** Also fails the mistakes that `start` only warns of, since an earlier release took them. */
  readonly strict?: boolean;
}

export interface LoadedConfig {
  readonly config: Config;
  readonly text: string;
  readonly warnings: readonly Mistake[];
  /** Values to keep out of logs, with `maskSecrets`. */
  readonly secrets: readonly string[];
  /** The config file and the secret files that it names, as absolute paths. */
  readonly files: readonly string[];
}

export interface CheckedText extends Omit<LoadedConfig, 'config' | 'text'> {
  /** Only if there are no mistakes. */
  readonly config?: Config | undefined;
  readonly mistakes: readonly Mistake[];
}

async function readBytes(file: string): Promise<Buffer> {
  const fail = (code: ConfigErrorCode, message: string, suggestion: string): ConfigError =>
    new ConfigError(code, [{ file, path: '', message, suggestion }], [resolve(file)]);
  let reason: string | undefined = 'it is larger than 16 MiB';
  try {
    if ((await stat(file)).size <= LARGEST_FILE) return await readFile(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') {
      const advice = 'Check the path, or write a starter config with "hap-bridge init".';
      throw fail('CONFIG_NOT_FOUND', 'There is no such file.', advice);
    }
    reason =
      code === 'EISDIR' ? 'it is a folder' : code === 'EACCES' ? 'permission is denied' : code;
  }
  const advice = 'Name a YAML or JSON file that this user may read.';
  throw fail('CONFIG_UNREADABLE', `The file cannot be read: ${reason}.`, advice);
}

function readConfig(text: string, around: Surroundings): Promise<Reading<Config | undefined>> {
  return readText(text, async (data, findings) => {
    if (needsEngines(data)) await loadEngines();
    return checkConfig(data, around, findings);
  });
}

/** Checks a text as if `file` held it. Relative paths start at that file's folder. */
export async function checkText(
  content: string | Buffer,
  file: string,
  { env = process.env, strict = false }: LoadOptions = {},
): Promise<CheckedText> {
  const original = decode(Buffer.from(content));
  if (typeof original !== 'string') {
    const mistakes = [{ file, path: '', ...original }];
    return { mistakes, warnings: [], secrets: [], files: [resolve(file)] };
  }
  const around = surroundingsOf(dirname(resolve(file)), env);
  around.files.add(resolve(file));
  const reading = await readConfig(original, around);
  let findings = reading.findings.map((finding) =>
    strict && finding.failsCheck ? { ...finding, isWarning: false } : finding,
  );
  if (/[^\t\n -~]/.test(original)) {
    const { checkCharacters } = await import('./read/characters.js');
    const odd = checkCharacters(reading.text, around.secrets);
    findings = hasMistake(odd) ? odd : [...findings, ...odd];
  }

  const secrets = [...around.secrets];
  const describe = async (isWarning: boolean): Promise<Mistake[]> => {
    const chosen = findings.filter((finding) => Boolean(finding.isWarning) === isWarning);
    if (chosen.length === 0) return [];
    const { report } = await import('./report.js');
    return report(chosen, { file, original, parsed: await withOffsets(reading), secrets });
  };
  return {
    config: hasMistake(findings) ? undefined : reading.checked,
    mistakes: await describe(false),
    warnings: await describe(true),
    secrets,
    files: [...around.files],
  };
}

/** Reads and checks a config file, or throws a `ConfigError` that holds all its mistakes. */
export async function loadConfig(file: string, options?: LoadOptions): Promise<LoadedConfig> {
  const content = await readBytes(file);
  const { config, mistakes, ...rest } = await checkText(content, file, options);
  if (!config) throw new ConfigError('CONFIG_INVALID', mistakes, rest.files);
  return { config, text: content.toString(), ...rest };
}

/** As `loadConfig`, but quick after a small edit. The secret files must be as they were. */
export async function reloadConfig(file: string, earlier: LoadedConfig): Promise<LoadedConfig> {
  const content = await readBytes(file);
  const text = content.toString();
  if (text === earlier.text || !isUtf8(content)) return loadConfig(file);
  const [secrets, files] = [new Set(earlier.secrets), new Set(earlier.files)];
  const config = await (await import('./recheck.js')).recheck(earlier, text, async (part) => {
    const checked = await checkText(part, file);
    for (const secret of checked.secrets) secrets.add(secret);
    for (const path of checked.files) files.add(path);
    return checked.warnings.length === 0 ? checked.config : undefined;
  });
  if (!config) return loadConfig(file);
  return { config, text, warnings: [], secrets: [...secrets], files: [...files] };
}

async function readAsLoaded(text: string, file: string): Promise<Parsed> {
  const decoded = decode(Buffer.from(text));
  if (typeof decoded !== 'string') return { text, findings: [] };
  return readConfig(decoded, surroundingsOf(dirname(resolve(file)), process.env));
}

/** The keys and values as typed, with no secret looked up. `undefined` if it cannot be parsed. */
export async function dataOfText(text: string, file: string): Promise<Json | undefined> {
  const { data } = await readAsLoaded(text, file);
  return data === undefined ? undefined : plain(data);
}

/**
 * The text with the edits made, and its comments and layout kept. It is not checked. Throws an
 * `EditError` for a text that cannot be parsed, or a path that does not fit it.
 */
export async function editText(
  text: string,
  file: string,
  edits: readonly Edit[],
): Promise<string> {
  const { applyEdits } = await import('./edit.js');
  const result = await applyEdits((await readAsLoaded(text, file)).text, edits);
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  return mark + (text.includes('\r\n') ? result.replaceAll('\n', '\r\n') : result);
}
