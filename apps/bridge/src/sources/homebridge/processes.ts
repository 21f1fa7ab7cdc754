// Which plugin each block belongs to, and which blocks run together in a process.
import { type ListedBlock, listBlocks, offerOf } from './blocks.js';
import { findInstallation, type Installation, type InstalledPlugin } from './installation.js';
import { probe } from './probe.js';
import type { HomebridgeConfig } from './schema.js';
import { type KnownPackage, type KnownPackages, knownPackagesIn, storageOf } from './storage.js';

export const INSTALL_MISSING = 'hap-bridge install';

export interface PlannedBlock extends ListedBlock {
  /** Absent where it is not installed. `pluginName` may be known all the same. */
  readonly plugin: InstalledPlugin | undefined;
  /** What `npm install` takes to bring its missing plugin back, where that is known. */
  readonly missingPackage?: string | undefined;
}

export interface PlannedProcess {
  /** The name of its source, in `status` and in the log. Usually the plugin's npm name. */
  readonly name: string;
  readonly blocks: readonly PlannedBlock[];
  readonly plugins: readonly InstalledPlugin[];
  readonly isDisabled: boolean;
  /** Why it cannot run. */
  readonly obstacle?: string | undefined;
  /** The command that takes the obstacle away. */
  readonly remedy?: string | undefined;
}

export interface ProcessPlan extends Installation {
  readonly processes: readonly PlannedProcess[];
  /** What was known, with what has been learnt since. */
  readonly known: KnownPackages;
}

/** Writes nothing. `hints` are packages known from elsewhere, such as an import. */
export async function planProcesses(
  config: HomebridgeConfig,
  dataDir: string,
  hints: KnownPackages = {},
): Promise<ProcessPlan> {
  const installation = await findInstallation(config, dataDir);
  const listed = listBlocks(config);
  const earlier = { ...knownPackagesIn(storageOf(dataDir)), ...hints };
  const known = await learnOffers(installation, listed, config, earlier);
  const blocks = listed.map((block) => withPlugin(block, installation, known, config));
  const members = new Map<string, PlannedBlock[]>();
  for (const block of blocks) {
    const name = processNameOf(block, blocks, installation, config);
    members.set(name, [...(members.get(name) ?? []), block]);
  }
  const processes = [...members].map(([name, blocks]) => ({
    name,
    blocks,
    plugins: [...new Set(blocks.flatMap(({ plugin }) => plugin ?? []))],
    ...readinessOf(blocks[0] as PlannedBlock, installation, config),
  }));
  return { ...installation, processes, known };
}

/** A plugin is probed only while some block has none, and once for each of its versions. */
async function learnOffers(
  { homebridge, plugins }: Installation,
  blocks: readonly ListedBlock[],
  { disabledPlugins }: HomebridgeConfig,
  earlier: KnownPackages,
): Promise<KnownPackages> {
  const known: Record<string, KnownPackage> = { ...earlier };
  for (const { name, version, alias, list, notFromNpm } of plugins) {
    const before = known[name];
    const declared = alias && list ? [offerOf({ list, alias })] : [];
    const offers = [...new Set([...declared, ...(before?.offers ?? [])])];
    const probed = before?.version === version && before.probed;
    known[name] = { version, offers, probed, notFromNpm: notFromNpm || undefined };
  }
  if (!homebridge) return known;
  known.homebridge = { version: homebridge.version, offers: [] };
  const hasPlugin = (block: ListedBlock) =>
    plugins.some(({ name }) => name === block.pluginName || offers(known[name], block));
  const candidates = plugins
    .filter(({ name, alias }) => !known[name]?.probed && !(alias && disabledPlugins.includes(name)))
    .sort((a, b) => Number(Boolean(a.alias)) - Number(Boolean(b.alias)));
  for (const plugin of candidates) {
    if (blocks.every(hasPlugin)) break;
    const found = await probe(homebridge, plugin);
    if (found) known[plugin.name] = { ...known[plugin.name], offers: found, probed: true };
  }
  return known;
}

function offers(known: KnownPackage | undefined, block: ListedBlock): boolean {
  return known?.offers.includes(offerOf(block)) ?? false;
}

/**
 * A block may name a plugin by a name that it had earlier, so its alias decides next. If nothing is
 * known of the alias, and of just one plugin, that one failed to load: it is run, to show why.
 */
function withPlugin(
  block: ListedBlock,
  { plugins }: Installation,
  known: KnownPackages,
  { disabledPlugins }: HomebridgeConfig,
): PlannedBlock {
  const offering = plugins.filter(({ name }) => offers(known[name], block));
  const remembered =
    block.pluginName ?? Object.keys(known).find((name) => offers(known[name], block));
  const broken = plugins.filter(({ name }) => known[name]?.offers.length === 0);
  const plugin =
    plugins.find(({ name }) => name === block.pluginName) ??
    offering.find(({ name }) => !disabledPlugins.includes(name)) ??
    offering[0] ??
    (!remembered && broken.length === 1 ? broken[0] : undefined);
  if (plugin || !remembered) return { ...block, plugin, pluginName: plugin?.name };
  const { version = 'latest', notFromNpm } = known[remembered] ?? {};
  const missingPackage = notFromNpm ? undefined : `${remembered}@${version}`;
  return { ...block, plugin, pluginName: remembered, missingPackage };
}

function processNameOf(
  block: PlannedBlock,
  all: readonly PlannedBlock[],
  installation: Installation,
  config: HomebridgeConfig,
): string {
  const { pluginName, alias, list, childBridge } = block;
  const { isDisabled, obstacle } = readinessOf(block, installation, config);
  if (!pluginName || isDisabled || obstacle) return pluginName ?? `homebridge:${alias}`;
  // Homebridge runs a platform once in a process, unless the further ones have child bridges.
  const twins = all.filter((other) => other.list === list && other.alias === alias);
  const first = twins.find((other) => !other.childBridge) ?? twins[0];
  if (list === 'platforms' && childBridge && block !== first) return `${pluginName}:${childBridge}`;
  const names = all.flatMap((other) => (other.plugin === block.plugin ? other.alias : []));
  const groups = Object.entries(config.groups ?? {});
  const [group] =
    groups.find(([, members]) => [pluginName, ...names].some((one) => members.includes(one))) ??
    groups.find(([, members]) => members.includes('*')) ??
    [];
  return group === undefined ? pluginName : `homebridge-group:${group}`;
}

/** A process changes its name when its plugin is installed, or joins or leaves a group. */
export function mayLiveOn(processName: string, blocks: readonly PlannedBlock[]): boolean {
  const [first, second] = processName.split(':');
  return blocks.some(
    ({ pluginName, alias }) =>
      first === 'homebridge-group' ||
      first === pluginName ||
      (first === 'homebridge' && second === alias),
  );
}

function readinessOf(
  { plugin, pluginName, identifier, missingPackage }: PlannedBlock,
  { homebridge }: Installation,
  { disabledPlugins }: HomebridgeConfig,
): Pick<PlannedProcess, 'isDisabled' | 'obstacle' | 'remedy'> {
  if (pluginName && disabledPlugins.includes(pluginName)) return { isDisabled: true };
  if (plugin && homebridge) return { isDisabled: false };
  const missing = plugin ? 'Homebridge' : (pluginName ?? `the plugin for "${identifier}"`);
  const argument = pluginName ? 'PATH-OF-ITS-PACKAGE' : 'NPM-NAME';
  const remedy = plugin || missingPackage ? INSTALL_MISSING : `${INSTALL_MISSING} ${argument}`;
  return { isDisabled: false, obstacle: `${missing} is not installed`, remedy };
}
