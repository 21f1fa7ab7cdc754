import { readFileSync } from 'node:fs';
import { digest } from './file-names.js';

/**
 * Gives `pid-birth`, which differs for a later process with the same pid, or `undefined` when no
 * such process is running or the system does not say.
 */
export async function identifyProcess(pid: number | 'self'): Promise<string | undefined> {
  if (process.platform === 'win32') return undefined;
  try {
    return process.platform === 'linux' ? fromProc(pid) : await fromPs(pid);
  } catch {
    return undefined;
  }
}

function fromProc(pid: number | 'self'): string | undefined {
  const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
  const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1');
  return identity(Number.parseInt(stat, 10), state, `${boot}${fields[18]}`);
}

async function fromPs(which: number | 'self'): Promise<string | undefined> {
  const pid = which === 'self' ? process.pid : which;
  const { execFileSync } = await import('node:child_process');
  const line = execFileSync('/bin/ps', ['-o', 'stat=,lstart=', '-p', String(pid)], {
    encoding: 'utf8',
    env: { LC_ALL: 'C', TZ: 'UTC' },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [state, ...started] = line.trim().split(/\s+/);
  return identity(pid, state, started.join(' '));
}

function identity(pid: number, state: string | undefined, birth: string): string | undefined {
  const killedButNotReaped = state?.startsWith('Z');
  return killedButNotReaped ? undefined : `${pid}-${digest(birth).slice(0, 12)}`;
}
