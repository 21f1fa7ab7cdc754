// The whole command line. Each command's code is loaded only when it runs.
import { Argument, Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };

export function createProgram(): Command {
  const program = new Command('hap-bridge')
    .description('Puts your devices into Apple Home')
    .version(manifest.version)
    .showHelpAfterError('Run "hap-bridge --help" for the commands.')
    .exitOverride();

  // Every command takes both places, so that one set of flags serves them all.
  const command = (usage: string, description: string): Command =>
    program
      .command(usage)
      .description(description)
      .option('-c, --config <file>', 'the YAML or JSON config (env: HAP_BRIDGE_CONFIG)')
      .option('-d, --data-dir <dir>', 'the folder for keys and state (env: HAP_BRIDGE_DATA_DIR)');

  command('start', 'serve the accessories, and follow the config as it is saved')
    .addOption(
      new Option('--log-level <level>', 'the least that is logged')
        .choices(['debug', 'info', 'warn', 'error'])
        .default('info')
        .env('HAP_BRIDGE_LOG_LEVEL'),
    )
    .addOption(
      new Option('--log-format <format>', 'lines for people, or one JSON object a line')
        .choices(['text', 'json'])
        .default('text')
        .env('HAP_BRIDGE_LOG_FORMAT'),
    )
    .action(async (flags) => {
      const started = (await import('./runtime/v8-flags.js')).spareMemory();
      await (await import('./commands/start.js')).start(flags, started);
    });

  command('init', 'write a starter config').action(async (flags) =>
    (await import('./commands/init.js')).init(flags),
  );

  command('check', 'list every mistake in the config, and start nothing').action(async (flags) =>
    (await import('./commands/check.js')).check(flags),
  );

  command('status', 'show pairings, connections, and what is unavailable or slow')
    .option('--json', 'print JSON')
    .action(async (flags) => (await import('./commands/status.js')).status(flags));

  command('found [device]', 'list the devices that were found, or print one as config')
    .option('--json', 'print JSON')
    .action(async (device: string | undefined, flags) =>
      (await import('./commands/found.js')).found(device, flags),
    );

  command('forget [ids...]', 'remove missing accessories from the home for good')
    .option('--all', 'all that are missing')
    .action(async (ids: string[], flags, self: Command) => {
      if (ids.length > 0 === Boolean(flags.all)) self.error('error: give either ids or --all');
      await (await import('./commands/forget.js')).forget(ids, flags);
    });

  command('doctor', 'check the config, the data folder and the network, and say what to do')
    .option('--json', 'print JSON')
    .action(async (flags) => (await import('./commands/doctor.js')).doctor(flags));

  command('import', "take over another program's pairings and ids, so that the home stays as it is")
    .addArgument(new Argument('<software>').choices(['homebridge', 'hap-nodejs', 'hap-python']))
    .argument('<path>', 'its storage folder, or one file in it')
    .option(
      '--device-id <id>',
      'take only this identity, spelled exactly so (may be repeated)',
      (id, earlier: string[] = []) => [...earlier, id],
    )
    .option('--accessories <file>', 'for hap-python: a saved answer to GET /accessories')
    .option('--add', 'keep what is in the data folder, and serve these beside it')
    .option(
      '--plugin-path <dir>',
      'for homebridge: where it and its plugins are installed, if they are not found (may be repeated)',
      (dir, earlier: string[] = []) => [...earlier, dir],
    )
    .option(
      '--plugins-only',
      'for homebridge: bring the plugins into a home that is imported already',
    )
    .action(async (software, path: string, flags, self: Command) => {
      if (flags.accessories && software !== 'hap-python') {
        self.error('error: --accessories is only for hap-python');
      }
      if ((flags.pluginPath || flags.pluginsOnly) && software !== 'homebridge') {
        self.error('error: --plugin-path and --plugins-only are only for homebridge');
      }
      await (await import('./commands/import.js')).importFrom(software, path, flags);
    });

  command(
    'install [plugins...]',
    'install Homebridge plugins by their npm names, or all that are missing',
  )
    .option('--ignore-scripts', "do not run the packages' install scripts")
    .action(async (names: string[], flags) =>
      (await import('./commands/install.js')).install(names, flags),
    );

  command(
    'entry [id-or-name]',
    'print an accessory as an entry for the config, to take it over from its plugin',
  ).action(async (id: string | undefined, flags) =>
    (await import('./commands/entry.js')).entry(id, flags),
  );

  command(
    'backup <file-or-folder>',
    'save the keys, pairings, ids, values and config in one file',
  ).action(async (file: string, flags) =>
    (await import('./commands/backup.js')).backup(file, flags),
  );

  command('restore <file>', 'put a backup in place of the state and the config').action(
    async (file: string, flags) => (await import('./commands/restore.js')).restore(file, flags),
  );

  command('reset-pairings [device-ids...]', 'unpair after a backup, and keep all else').action(
    async (ids: string[], flags) =>
      (await import('./commands/reset-pairings.js')).resetPairings(ids, flags),
  );

  return program;
}
