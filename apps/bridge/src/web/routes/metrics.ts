// Prometheus's text format, version 0.0.4.
import { accessoryName } from '../home/names.js';
import type { ServerStatus } from '../home/shapes.js';
import { addressOf, hasValue } from '../home/views.js';
import type { Reply } from '../http/reply.js';
import type { Call } from './call.js';

type Sample = readonly [value: number | bigint | boolean, labels?: object];

export function getMetrics(call: Call): Reply {
  const { version, startedAt, accessories, configError, servers, sources } = call.status();
  const members = [...call.bridge.accessories.values()].map(({ accessory }) => accessory);
  const perServer = (measure: (server: ServerStatus) => Sample[0]): Sample[] =>
    servers.map((one) => [measure(one), { server: one.name, device_id: one.deviceId }]);
  const values = members
    .flatMap(({ available, services }) => (available ? services : []))
    .flatMap(({ allCharacteristics }) => allCharacteristics.filter(hasValue))
    .flatMap((one): Sample[] =>
      typeof one.value === 'string' || typeof one.value === 'object'
        ? []
        : [[one.value, addressOf(one)]],
    );
  const { user, system } = process.cpuUsage();

  const families = [
    family('hap_bridge_info', 'The release that runs.', [[1, { version }]]),
    family('hap_bridge_config_ok', 'Whether the saved config is in effect.', [[!configError]]),
    family('hap_bridge_accessories', 'Accessories on all servers.', [[accessories]]),
    family(
      'hap_bridge_accessory_available',
      'Whether an accessory can reach its device.',
      members.map((one) => [
        one.available,
        { accessory: one.id, name: accessoryName(one, call.bridge.config) },
      ]),
    ),
    family('hap_bridge_characteristic_value', 'Last known numbers and booleans.', values),
    family(
      'hap_bridge_controllers',
      'Paired controllers.',
      perServer(({ controllers }) => controllers.length),
    ),
    family(
      'hap_bridge_connections',
      'Verified HomeKit connections.',
      perServer(({ connections }) => connections.length),
    ),
    family(
      'hap_bridge_source_up',
      'Whether a source or a plugin is up.',
      sources.map(({ name, state }) => [state === 'up', { source: name }]),
    ),
    family('hap_bridge_event_streams', 'Open event streams.', [[call.feed.streams.size]]),
    family('process_start_time_seconds', 'Since 1970.', [[Date.parse(startedAt) / 1000]]),
    family('process_resident_memory_bytes', 'Resident memory.', [[process.memoryUsage.rss()]]),
    family('process_cpu_seconds_total', 'User and system time.', [[(user + system) / 1e6]]),
  ];
  const type = 'text/plain; version=0.0.4; charset=utf-8';
  return { type, body: families.join(''), compress: true };
}

function family(name: string, help: string, samples: readonly Sample[]): string {
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  const lines = samples.map(
    ([value, labels]) =>
      `${name}${labelsOf(labels)} ${typeof value === 'boolean' ? +value : value}\n`,
  );
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}

function labelsOf(labels: object | undefined): string {
  if (!labels) return '';
  const escaped = (text: string): string => text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n');
  const pairs = Object.entries(labels).map(([name, text]) => `${name}="${escaped(text)}"`);
  return `{${pairs.join(',')}}`;
}
