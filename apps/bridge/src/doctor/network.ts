import { chooseInterfaces } from '@hapstack/ip-transport/accessory';
import { codeOf, messageOf } from '@hapstack/util';
import type { Config } from '../config/index.js';
import { checkCanListen } from '../runtime/listening.js';
import type { BridgeStatus } from '../runtime/status.js';
import { SOURCES } from '../sources/index.js';
import { type Finding, verdictsOf } from './finding.js';

/** A running bridge holds its ports itself. */
export function checkHeldPorts({ servers, web }: BridgeStatus): Finding[] {
  const { ok, problem } = verdictsOf('port');
  const findings = servers.map(({ name, port }) => ok(`${name} listens on port ${port}`));
  if (!web?.error) return findings;
  const advice = 'Correct "web" in the config, and save the file.';
  const outcome = web.url ? `stays at ${web.url}` : 'is not served';
  return [...findings, problem(`The web page ${outcome}: ${web.error}`, advice)];
}

export async function checkPorts(config: Config, dataDir: string): Promise<Finding[]> {
  const { ok, problem } = verdictsOf('port');
  const { web, webhooks } = config;
  const wanted = [
    { key: 'port', port: config.port, host: config.listen },
    ...(web ? [{ key: 'web.port', ...web }] : []),
    ...(webhooks ? [{ key: 'webhooks.port', ...webhooks }] : []),
  ];
  const findings: Finding[] = [];
  for (const { key, port = 0, host } of wanted) {
    try {
      await checkCanListen(port, host);
      findings.push(ok(port ? `${port} is free` : `"${key}" is left to the bridge to choose`));
    } catch (error) {
      const advice = messageOf(error).includes('in use')
        ? `Stop the program that has it, such as an earlier bridge, or change "${key}".`
        : "Give one of this machine's own addresses or none, and a port above 1023.";
      findings.push(problem(messageOf(error), advice));
    }
  }
  return [...findings, ...(await checkLikelyPorts(config, dataDir))];
}

/** These are warnings, since such a setting may be the port of a server on this machine. */
async function checkLikelyPorts(config: Config, dataDir: string): Promise<Finding[]> {
  const { warning } = verdictsOf('port');
  const settings = await Promise.all(
    SOURCES.map((one) => one.likelyPorts?.(config, dataDir) ?? []),
  );
  const findings: Finding[] = [];
  for (const { key, port } of settings.flat()) {
    const isTaken = await checkCanListen(port, undefined).then(
      () => false,
      (error) => codeOf(error.cause) === 'EADDRINUSE',
    );
    if (!isTaken) continue;
    const advice = 'If the plugin listens on it, stop that program, or change the setting.';
    findings.push(warning(`The port ${port} of ${key} is taken by another program`, advice));
  }
  return findings;
}

export function checkInterfaces(config: Config | undefined): Finding[] {
  const { ok, warning, problem } = verdictsOf('interfaces');
  if (config?.advertise === false) return [];
  const asked = Array.isArray(config?.advertise) ? config.advertise : undefined;
  const choices = chooseInterfaces({ address: config?.listen, advertise: asked });
  const findings = choices.flatMap(({ name, used, addresses, reason }) => {
    const known = 'Correct "advertise" in the config, or remove it to let the bridge choose.';
    if (!used) return asked?.includes(name) ? warning(`${name}: ${reason}`, known) : [];
    const message = `Uses ${name} (${addresses.join(', ')}): ${reason}`;
    if (/nothing better/.test(reason)) {
      return warning(message, 'Connect this machine to the network that the phone is on.');
    }
    return isLikeContainer(name, addresses)
      ? warning(message, "This looks like a container's private network: use host networking.")
      : ok(message);
  });
  if (choices.some(({ used }) => used)) return findings;
  const advice = 'Connect this machine to a network, and check "listen" and "advertise".';
  return [...findings, problem('There is no interface to advertise on', advice)];
}

/** The default networks of Docker and Podman, as seen from inside. */
function isLikeContainer(name: string, addresses: readonly string[]): boolean {
  return name === 'eth0' && addresses.some((address) => /^(172\.1[7-9]|10\.8[89])\./.test(address));
}
