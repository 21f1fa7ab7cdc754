// The whole command line. Each command's code is loaded only when it runs.
import { transportNames } from '@hapstack/accessory-model/link';
import { Argument, Command, Option, type ParseOptionsResult } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import type { Context } from './context.js';
import { nonEmpty, pictureSize, positiveInteger, repeated, seconds } from './option-values.js';

/** Takes `-5C` and `-0,5` for values, which the parser would take for options. */
class HapctlCommand extends Command {
  override createCommand(name?: string): Command {
    return new HapctlCommand(name);
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(args);
    if (this.commands.length > 0) return { operands, unknown };
    const option = unknown.findIndex((arg) => /^-(?![.,]?\d)./.test(arg));
    const values = unknown.splice(0, option < 0 ? unknown.length : option);
    return { operands: [...operands, ...values], unknown };
  }
}

const examples = `
A target is aid.iid or names, such as "Desk Lamp.Brightness".

Examples:
  hapctl discover
  hapctl pair "Home Bridge" --code 031-45-154 --as home
  hapctl accessories home
  hapctl set home "Desk Lamp.Brightness" 50%
  hapctl watch home`;

export function buildProgram(context: Context): Command {
  const { stdout, stderr } = context.terminal;
  const program = new HapctlCommand('hapctl')
    .description('Drive HomeKit devices from the command line.')
    .version(manifest.version)
    .option('--data-dir <dir>', 'where the pairings are kept (or HAPCTL_DATA_DIR)', nonEmpty)
    .option('--json', 'print results as JSON')
    .option('--timeout <seconds>', 'wait for a device (30), or listen in discover (3)', seconds)
    .option('-v, --verbose', 'trace the protocol on standard error, with secrets masked')
    .addHelpText('after', examples)
    .configureHelp({ showGlobalOptions: true, subcommandTerm: usageTerm })
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text) =>
        context.err.lines(
          text
            .trim()
            .replace(/^error/, 'hapctl')
            .split('\n'),
        ),
    })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride()
    .hook('preAction', (_, command) => {
      context.options = command.optsWithGlobals();
    });
  addPairingCommands(program.commandsGroup('Find and pair:'), context);
  addDeviceCommands(program.commandsGroup('Use a paired device:'), context);
  addSharingCommands(program.commandsGroup('Share and move pairings:'), context);
  addToolCommands(program.commandsGroup('Tools:'), context);
  return program;
}

function usageTerm(command: Command): string {
  return `${command.name()} ${command.usage().replace('[options]', '').trim()}`;
}

function transportOption(): Option {
  return new Option('--transport <name>', 'use only this transport').choices(transportNames);
}

function stayConnectedOption(): Option {
  return new Option('--stay-connected', 'keep the link to a Bluetooth device open');
}

function addPairingCommands(program: Command, context: Context): void {
  program
    .command('discover')
    .description('list the devices in reach')
    .addOption(transportOption())
    .action(async (options) => (await import('./commands/discover.js')).discover(context, options));
  program
    .command('pair')
    .description('pair with a device')
    .argument('[device]', 'a name, an id, HOST:PORT or an X-HM:// payload', nonEmpty)
    .option('--code <code>', 'setup code or X-HM:// payload; - reads it from standard input')
    .option('--as <alias>', 'what to call the device (default: its name)', nonEmpty)
    .option('--host-header <text>', 'the Host header, for a device that insists on one', nonEmpty)
    .addOption(transportOption())
    .action(async (device, options) => {
      await (await import('./commands/pair.js')).pair(context, device, options);
    });
  const aliases = () => import('./commands/aliases.js');
  program
    .command('list')
    .description('list the paired devices')
    .action(async () => (await aliases()).list(context));
  program
    .command('rename <alias> <new-alias>')
    .description('give a paired device another alias')
    .action(async (alias, newAlias) => (await aliases()).rename(context, alias, newAlias));
  program
    .command('address <alias> <host:port>')
    .description('say where a paired device is now, if it cannot be found by itself')
    .action(async (alias, address) => (await aliases()).setAddress(context, alias, address));
  program
    .command('unpair <alias>')
    .description('remove the pairing from the device and from here')
    .option('--forget', 'only delete the keys here, for a device that is gone or was reset')
    .action(async (alias, options) => (await aliases()).unpair(context, alias, options));
}

function addDeviceCommands(program: Command, context: Context): void {
  program
    .command('accessories <alias>')
    .description('list every characteristic with its value and target')
    .action(async (alias) => {
      await (await import('./commands/accessories.js')).accessories(context, alias);
    });
  program
    .command('get <alias> <target...>')
    .description('read characteristics, or all of an accessory or service')
    .option('--value', 'print one bare value a line')
    .option('--all', 'read every characteristic that a target fits')
    .action(async (alias, targets, options) => {
      await (await import('./commands/get.js')).get(context, alias, targets, options);
    });
  program
    .command('set <alias> <target> [value]')
    .description('write a value: on, 50%, locked, 21.5, 70F, toggle')
    .argument('[more...]', 'further targets and values, written in the same request')
    .option(
      '--by <amount>',
      'add this to a number, within its range, in place of a value',
      nonEmpty,
    )
    .option('--all', 'write to every characteristic that a target fits, such as Lightbulb.On')
    .option('--timed', 'use a timed write even where the device does not ask for one')
    .option('--auth-data <bytes>', 'additional authorisation data, as base64 or hex:DIGITS')
    .action(async (alias, target, value, more, options) => {
      const { set } = await import('./commands/set.js');
      await set(context, alias, [target, value ?? [], more].flat(), options);
    });
  program
    .command('watch <alias> [target...]')
    .description('print changes as they happen')
    .option('--initial', 'print the current values first')
    .addOption(stayConnectedOption())
    .option('--count <lines>', 'end after this many', positiveInteger)
    .action(async (alias, targets, options) => {
      await (await import('./commands/watch.js')).watch(context, alias, targets, options);
    });
  program
    .command('wait <alias> <target> <value>')
    .description('end once a characteristic has this value, or fail at --timeout')
    .addOption(stayConnectedOption())
    .action(async (alias, target, value) => {
      await (await import('./commands/wait.js')).wait(context, alias, target, value);
    });
  program
    .command('identify')
    .description('make a device blink or beep')
    .argument('<alias>', 'or, while it is unpaired, its name, id or HOST:PORT')
    .argument('[accessory]', 'one accessory of a bridge, by name or aid')
    .addOption(transportOption())
    .action(async (device, accessory, options) => {
      await (await import('./commands/identify.js')).identify(context, device, accessory, options);
    });
  program
    .command('snapshot <alias>')
    .description("fetch a camera's picture as a JPEG")
    .argument('[accessory]', 'which camera of a bridge, by name or aid')
    .option('--size <WxH>', 'the size to ask for (default: 1280x720)', pictureSize)
    .option('-o, --output <file>', 'where to save it; - is standard output', nonEmpty)
    .action(async (alias, accessory, options) => {
      await (await import('./commands/snapshot.js')).snapshot(context, alias, accessory, options);
    });
  program
    .command('record <alias>')
    .description("save a camera's live stream as MP4, or pipe it to a player")
    .argument('[accessory]', 'which camera of a bridge, by name or aid')
    .option('--seconds <n>', 'end after this much video (default: at Ctrl-C)', seconds)
    .option(
      '--size <WxH>',
      'the largest size to ask for (default: the largest offered)',
      pictureSize,
    )
    .option('--no-sound', 'leave out the sound')
    .option('-o, --output <file>', 'where to save it; - is standard output', nonEmpty)
    .action(async (alias, accessory, options) => {
      await (await import('./commands/record.js')).record(context, alias, accessory, options);
    });
  program
    .command('clips <alias>')
    .description('save a clip for each motion that a Secure Video camera reports')
    .argument('[accessory]', 'which camera of a bridge, by name or aid')
    .option('-o, --output <dir>', 'the folder for the clips', nonEmpty, '.')
    .option('--size <WxH>', 'select the largest offered size up to this', pictureSize)
    .option('--sound', "turn on the camera's switch for recording sound")
    .option('--no-sound', 'turn that switch off')
    .option('--turn-on', 'also record with a camera that was turned off')
    .option('--after <seconds>', 'go on at least this long after the motion (default: 2)', seconds)
    .option('--count <clips>', 'end after this many', positiveInteger)
    .action(async (alias, accessory, options) => {
      await (await import('./commands/clips.js')).clips(context, alias, accessory, options);
    });
}

function onlyOption(): Option {
  return new Option('--only <alias>', 'just this device; may be repeated').argParser(repeated);
}

function addSharingCommands(program: Command, context: Context): void {
  const pairings = program.command('pairings').description("manage a device's controllers");
  const load = () => import('./commands/pairings.js');
  pairings
    .command('list <alias>', { isDefault: true })
    .description('list the controllers that the device is paired with')
    .action(async (alias) => (await load()).list(context, alias));
  pairings
    .command('add <alias> <id>')
    .description('admit another controller, or change its permission')
    .argument('<public-key>', 'its Ed25519 key, as 64 hex digits or base64')
    .option('--admin', 'let it manage pairings too')
    .action(async (alias, id, key, options) =>
      (await load()).add(context, alias, id, key, options),
    );
  pairings
    .command('remove <alias> <id>')
    .description('remove another controller')
    .action(async (alias, id) => (await load()).remove(context, alias, id));
  program
    .command('thread')
    .description('move devices into a Thread mesh')
    .command('join <alias>')
    .description('move a Bluetooth device into the mesh of a border router')
    .argument('[file]', "the router's active dataset, in hex (default: standard input)", nonEmpty)
    .action(async (alias, file) =>
      (await import('./commands/thread.js')).join(context, alias, file),
    );
  program
    .command('import')
    .description('take over the pairings of another program')
    .argument('<file>', 'of aiohomekit, homekit_python, Home Assistant or hap-controller; or -')
    .option('--as <alias>', 'the alias, when the file holds one pairing', nonEmpty)
    .action(async (file, options) => {
      await (await import('./commands/import.js')).importPairings(context, file, options);
    });
  program
    .command('export')
    .description("write the pairings and their keys in aiohomekit's format")
    .argument('[file]', 'made readable by you alone (default: standard output)', nonEmpty)
    .addOption(onlyOption())
    .option('--force', 'replace the file if it exists')
    .action(async (file, options) => {
      await (await import('./commands/export.js')).exportPairings(context, file, options);
    });
}

function addToolCommands(program: Command, context: Context): void {
  program
    .command('mqtt')
    .description('publish values to an MQTT broker and take writes from it')
    .argument('[url]', 'such as mqtt://localhost (or HAPCTL_MQTT_URL)')
    .option('--prefix <topic>', 'the start of every topic', 'hapctl')
    .addOption(onlyOption())
    .option('--read-only', 'take no writes')
    .addOption(stayConnectedOption())
    .addHelpText('after', '\nThe login comes from HAPCTL_MQTT_USERNAME and HAPCTL_MQTT_PASSWORD.')
    .action(async (url, options) =>
      (await import('./commands/mqtt.js')).mqtt(context, url, options),
    );
  const tlv = program.command('tlv').description('decode or encode TLV8');
  const load = () => import('./commands/tlv.js');
  tlv
    .command('decode', { isDefault: true })
    .description('show the records in some bytes')
    .argument('[bytes...]', 'hex or base64 (default: standard input)')
    .option('--pairing', 'name the types of pairing messages')
    .action(async (bytes, options) => (await load()).decode(context, bytes, options));
  tlv
    .command('encode')
    .description('turn records into bytes')
    .argument('<record...>', 'TYPE=HEX, or TYPE=KIND:VALUE with text, base64, u8, u16, u32, u64')
    .option('--base64', 'print base64 instead of hex')
    .action(async (records, options) => (await load()).encode(context, records, options));
  const shell = new Argument('<shell>').choices(['bash', 'zsh', 'fish']);
  program
    .command('completion')
    .description('print the completion script for bash, zsh or fish')
    .addArgument(shell)
    .action(async (name) => (await import('./completion/scripts.js')).printScript(context, name));
  program
    .command('__complete', { hidden: true })
    .addArgument(shell)
    .argument('<line>')
    .action(async (name, line) => {
      await (await import('./completion/complete.js')).complete(context, program, name, line);
    });
  program.helpCommand(true);
}
