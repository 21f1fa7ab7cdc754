// What a config needs of this machine. Both `doctor` and `check` show these.
import { access, constants, stat } from 'node:fs/promises';
import { delimiter, resolve } from 'node:path';
import type { Config } from '../config/index.js';
import { type Finding, verdictsOf } from './finding.js';

/** One entry for each feature. It gives no finding for a config that does not use the feature. */
const REQUIREMENTS: readonly ((config: Config) => Promise<Finding[]>)[] = [
  checkCameras,
  checkCommands,
];

export async function checkRequirements(config: Config): Promise<Finding[]> {
  return (await Promise.all(REQUIREMENTS.map((check) => check(config)))).flat();
}

async function checkCameras({ accessories }: Config): Promise<Finding[]> {
  const { ok, warning } = verdictsOf('ffmpeg');
  const programs = new Set(accessories.flatMap(({ camera }) => camera?.ffmpeg ?? []));
  return Promise.all(
    [...programs].map(async (program) => {
      const { ffmpegFault } = await import('../sources/camera/ffmpeg-fault.js');
      const fault = await ffmpegFault(program);
      return fault
        ? warning(fault.message, fault.advice)
        : ok(`${JSON.stringify(program)} runs, and has the encoders that cameras use`);
    }),
  );
}

async function checkCommands({ accessories }: Config): Promise<Finding[]> {
  const { warning } = verdictsOf('commands');
  const commands = accessories
    .flatMap(({ services, television }) => [...services, television?.service, television?.speaker])
    .flatMap((service) => service?.characteristics ?? [])
    .flatMap(({ command }) => command ?? []);
  const missing = new Set<string>();
  for (const { get, set, watch, cwd, env } of commands) {
    for (const program of [get, set, watch].flatMap((words) => words?.[0] ?? [])) {
      if (!(await canRun(program, cwd, env?.PATH))) missing.add(program);
    }
  }
  return [...missing].map((program) =>
    warning(
      `The program ${JSON.stringify(program)} cannot be found, or may not be run`,
      'Install it, make it executable, or give its full path.',
    ),
  );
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
