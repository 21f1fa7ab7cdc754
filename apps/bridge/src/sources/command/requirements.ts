import { access, constants, stat } from 'node:fs/promises';
import { delimiter, resolve } from 'node:path';
import type { Requirement } from '../../source.js';
import type { CommandSourceConfig } from './schema.js';

export async function missingPrograms(
  commands: readonly CommandSourceConfig[],
): Promise<Requirement[]> {
  const missing = new Set<string>();
  for (const { get, set, watch, cwd, env } of commands) {
    for (const program of [get, set, watch].flatMap((words) => words?.[0] ?? [])) {
      if (!(await canRun(program, cwd, env?.PATH))) missing.add(program);
    }
  }
  return [...missing].map((program) => ({
    topic: 'commands',
    message: `The program ${JSON.stringify(program)} cannot be found, or may not be run`,
    advice: 'Install it, make it executable, or give its full path.',
  }));
}

async function canRun(program: string, cwd = '.', path = process.env.PATH ?? ''): Promise<boolean> {
  const folders = /[/\\]/.test(program) ? ['.'] : path.split(delimiter);
  const endings = process.platform === 'win32' ? ['', '.exe', '.com'] : [''];
  const files = folders.flatMap((folder) =>
    endings.map((ending) => resolve(cwd, folder, program + ending)),
  );
  const isProgram = (file: string): Promise<boolean> =>
    access(file, constants.X_OK).then(
      async () => (await stat(file)).isFile(),
      () => false,
    );
  return (await Promise.all(files.map(isProgram))).includes(true);
}
