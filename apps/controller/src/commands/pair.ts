import type { TransportName } from '@hapstack/accessory-model/link';
import type { PairStep } from '@hapstack/controller';
import { decodeSetupPayload, parseSetupCode } from '@hapstack/pairing';
import { messageOf } from '@hapstack/util';
import type { Context } from '../context.js';
import { CommandError, UsageError } from '../failure.js';
import { shellWord } from '../output/printable.js';
import { dim } from '../output/printer.js';
import { Prompt } from '../prompt.js';

interface PairOptions {
  readonly code?: string;
  readonly as?: string;
  readonly hostHeader?: string;
  readonly transport?: TransportName;
}

const progress: Partial<Record<PairStep, string>> = {
  finding: 'Looking for the device…',
  connecting: 'Connecting…',
  'exchanging-keys': 'Exchanging keys…',
  saving: 'Saving the keys…',
  verifying: 'Checking the new pairing…',
};

export async function pair(
  context: Context,
  name: string | undefined,
  options: PairOptions,
): Promise<void> {
  const { target, code } = targetAndCode(context, name, options.code);
  const controller = await context.controller();
  const prompt = new Prompt(context.terminal);
  const device = await controller
    .pair(target, {
      code: code ?? (({ attempt, signal }) => askForCode(context, prompt, attempt, signal)),
      alias: options.as,
      hostHeader: options.hostHeader,
      transports: options.transport && [options.transport],
      signal: context.signal,
      timeout: context.options.timeout,
      onProgress: (step) => progress[step] && context.err.line(dim(progress[step])),
    })
    .finally(() => prompt.close());
  // This caches the database for shell completion. The pairing is kept even if it fails.
  if (device.state === 'connected')
    await device.database({ signal: context.signal }).catch(() => {});
  const { alias, id, transport } = device;
  await context.result({ alias, id, transport }, () => [`Paired with ${id} as ${alias}.`]);
  context.err.line(dim(`See what it has: hapctl accessories ${shellWord(alias)}`));
}

/** A payload names the device and holds the code, so it can stand in for either. */
function targetAndCode(
  context: Context,
  name: string | undefined,
  option: string | undefined,
): { target: string; code?: string } {
  const target = name ?? [option].find(isPayload);
  if (target === undefined) {
    throw new UsageError('say which device to pair with, or give its X-HM:// payload', [
      '`hapctl discover` lists the devices in reach.',
    ]);
  }
  const code = option ?? [name].find(isPayload);
  if (code === undefined && !context.terminal.stdin.isTTY) {
    throw new UsageError('give the setup code with --code, or use --code - to pipe it in');
  }
  if (code === undefined || code === '-') return { target };
  const fault = faultIn(code);
  if (fault) throw new UsageError(fault);
  return { target, code };
}

function isPayload(text: string | undefined): boolean {
  return /^\s*X-HM:/i.test(text ?? '');
}

function faultIn(code: string): string | undefined {
  try {
    (isPayload(code) ? decodeSetupPayload : parseSetupCode)(code);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** A code with the wrong form is caught here, so that it costs none of the device's tries. */
async function askForCode(
  context: Context,
  prompt: Prompt,
  attempt: number,
  signal: AbortSignal,
): Promise<string> {
  if (attempt > 1) context.err.line('The device refused that code. It may show a new one now.');
  for (;;) {
    const code = await prompt.ask("Setup code (on the device's label or screen): ", signal);
    if (code === undefined) {
      throw attempt > 1
        ? new CommandError('WRONG_CODE', 'the setup code was wrong')
        : new CommandError('NO_CODE', 'no setup code was given');
    }
    const fault = faultIn(code);
    if (!fault) return code;
    context.err.line(fault);
  }
}
