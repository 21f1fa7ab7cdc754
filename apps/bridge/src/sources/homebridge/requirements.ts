// What `check` and `doctor` say about the plugins of a config.
import satisfies from 'semver/functions/satisfies.js';
import { isMapping } from '../../schema/scalar.js';
import type { PortSetting, Requirement } from '../../source.js';
import { childBridgeOf } from './blocks.js';
import type { InstalledPackage } from './installation.js';
import { type PlannedBlock, type PlannedProcess, planProcesses } from './processes.js';
import type { HomebridgeConfig } from './schema.js';
import { settingsFaultsOf } from './settings.js';

type Remark = Omit<Requirement, 'topic'>;

/** With these, a plugin such as a link to Alexa reaches Homebridge's unpaired "insecure mode". */
const INSECURE_CLIENTS = ['hap-node-client', '@homebridge/hap-client', '@oznu/hap-client'];

const PORT_KEY = /(^|[^a-zA-Z])(port|PORT)|Port/;
const LISTENING_KEY = /listen|hook|callback|notif/i;
/** Beside one of these, a port is usually that of a device or a server. */
const PEER_KEY = /host|addr|server|broker|ur[li]$|^ip|ip$/i;

export async function requirementsOf(
  config: HomebridgeConfig,
  dataDir: string,
): Promise<Requirement[]> {
  const { homebridge, processes } = await planProcesses(config, dataDir);
  const remarks = [
    ...(homebridge ? [installed(homebridge), ...warningsOf(homebridge, homebridge)] : []),
    ...processes.flatMap((process) => remarksOn(process, homebridge)),
    ...strayMembers(config, processes),
  ];
  return remarks.map((remark) => ({ topic: 'homebridge', ...remark }));
}

/** Only a plugin knows what it does with a port, so this goes by the names of its settings. */
export async function likelyPortsOf(
  config: HomebridgeConfig,
  dataDir: string,
): Promise<PortSetting[]> {
  const { processes } = await planProcesses(config, dataDir);
  return processes
    .flatMap(({ blocks, isDisabled }) => (isDisabled ? [] : blocks))
    .flatMap(({ list, index, block: { _bridge, ...block } }) =>
      portsIn(block, `homebridge.${list}[${index}]`),
    );
}

function portsIn(settings: unknown, path: string): PortSetting[] {
  if (Array.isArray(settings))
    return settings.flatMap((one, index) => portsIn(one, `${path}[${index}]`));
  if (!isMapping(settings)) return [];
  const hasPeer = Object.keys(settings).some(
    (key) => PEER_KEY.test(key) && !PORT_KEY.test(key) && !LISTENING_KEY.test(key),
  );
  return Object.entries(settings).flatMap(([name, value]) => {
    const key = `${path}.${name}`;
    if (typeof value === 'object') return portsIn(value, key);
    const isOwn = PORT_KEY.test(name) && (!hasPeer || LISTENING_KEY.test(name));
    return isOwn && /^\d{2,5}$/.test(String(value)) ? [{ key, port: Number(value) }] : [];
  });
}

/** What may keep an installed package from working. It is run all the same, as Homebridge does. */
export function warningsOf(
  { name, engines, dependencies }: InstalledPackage,
  homebridge: InstalledPackage | undefined,
): Remark[] {
  const unsupported = (what: string, version: string | undefined, range: unknown): Remark[] =>
    !version || typeof range !== 'string' || satisfies(version, range, { includePrerelease: true })
      ? []
      : [
          {
            message: `${name} does not support ${what} ${version}, only ${range}`,
            advice: `It may work all the same. If not, install another version of it or of ${what}.`,
          },
        ];
  const insecure = {
    message: `${name} controls other accessories through Homebridge's insecure mode, which is not here`,
    advice: 'That part of it will not work.',
  };
  return [
    ...unsupported('Node', process.versions.node, engines.node),
    ...unsupported('Homebridge', homebridge?.version, engines.homebridge),
    ...(dependencies.some((one) => INSECURE_CLIENTS.includes(one)) ? [insecure] : []),
  ];
}

function installed({ name, version, folder }: InstalledPackage): Remark {
  return { message: `${name} ${version} is installed in ${folder}` };
}

function remarksOn(
  { name, blocks, plugins, isDisabled, obstacle, remedy }: PlannedProcess,
  homebridge: InstalledPackage | undefined,
): Remark[] {
  if (isDisabled) return [{ message: `${name} is disabled` }];
  if (obstacle)
    return [
      {
        message: `The accessories of ${name} show No Response, since ${obstacle}`,
        advice: `Run "${remedy}".`,
      },
    ];
  return [
    ...plugins.flatMap((plugin) => [installed(plugin), ...warningsOf(plugin, homebridge)]),
    ...blocks.flatMap(faultsIn),
  ];
}

function faultsIn({ list, index, alias, block, plugin }: PlannedBlock): Remark[] {
  const isDescribed = plugin?.alias === alias && plugin.list === list;
  const faults = isDescribed ? settingsFaultsOf(block, plugin) : [];
  if (list === 'accessories' && !block.name && !faults.some(({ path }) => path === '.name'))
    faults.push({ path: '.name', problem: 'is missing' });
  if (childBridgeOf(block).matter)
    faults.push({ path: '._bridge.matter', problem: 'has no effect, since Matter is not served' });
  return faults.map(({ path, problem }) => ({
    message: `homebridge.${list}[${index}]${path} ${problem}`,
    advice: `See the manual of ${plugin?.name}.`,
  }));
}

function strayMembers({ groups = {} }: HomebridgeConfig, all: readonly PlannedProcess[]): Remark[] {
  const blocks = all.flatMap((process) => process.blocks);
  const names = ['*', ...blocks.flatMap(({ alias, pluginName }) => [alias, pluginName])];
  return Object.entries(groups).flatMap(([group, members]) =>
    members
      .filter((member) => !names.includes(member))
      .map((member) => ({
        message: `homebridge.groups.${group} has "${member}", which no block belongs to`,
        advice: "Write a plugin's npm name, or the alias in one of its blocks.",
      })),
  );
}
