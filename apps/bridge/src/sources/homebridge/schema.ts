import * as v from 'valibot';
import { pluginSettings } from '../../schema/plugin-settings.js';
import { isMapping } from '../../schema/scalar.js';
import { setting } from '../../schema/secret.js';
import {
  checked,
  defaulted,
  dictionary,
  expected,
  feature,
  list,
  oneOrMore,
  optional,
  Refusal,
  type Schema,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { duration, flag, integer, path, text } from '../../schema/values.js';
import type { Block } from './blocks.js';

function blocks(key: string): Schema<Block[]> {
  const block = checked(pluginSettings, (value) => {
    if (!isMapping(value)) return expected('a group of keys', value);
    if (typeof value[key] === 'string' && value[key] !== '') return undefined;
    return new Refusal(`The key "${key}" is missing.`, "The plugin's manual gives its value.");
  });
  return list(v.pipe(block, v.title('block'))) as Schema<Block[]>;
}

export const homebridge = section(
  {
    platforms: defaulted(blocks('platform'), [], "Blocks as in Homebridge's config.json."),
    accessories: defaulted(blocks('accessory'), [], "Blocks as in Homebridge's config.json."),
    disabledPlugins: defaulted(list(text), [], 'The npm names of plugins that are not to run.'),
    pluginPath: defaulted(
      oneOrMore(path),
      'node_modules',
      "Where Homebridge and plugins are looked for, after the data folder and before npm's global folder.",
    ),
    groups: optional(
      shorthand(v.literal('all'), dictionary(list(text)), (input) =>
        input === 'all' ? { all: ['*'] } : input,
      ),
      'Plugins that share a process: a list of npm names or aliases for each name of a group, or `all`.',
    ),
    env: optional(dictionary(setting), "Variables to add to the plugins' environment."),
    debug: defaulted(flag, false, "Log the plugins' debug lines, as `homebridge -D` does."),
    memoryLimit: defaulted(
      integer(128, 65_536),
      512,
      'The MiB that each process may use before it is restarted.',
    ),
    hangTimeout: defaulted(duration, '10s', 'How long each may block before it is restarted.'),
  },
  {
    bridge: 'Leave it out. The name, port and setupCode go at the top level of the config.',
    plugins: 'Leave it out: only the plugins that have a block here are run.',
  },
);

export const keys = {
  bridge: {
    homebridge: optional(
      feature(homebridge),
      "Homebridge's plugins, each in a process of its own.",
    ),
  },
};

export type HomebridgeKeys = typeof keys;
export type HomebridgeConfig = v.InferOutput<typeof homebridge>;
