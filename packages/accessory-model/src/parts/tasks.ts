// Work that runs only while its accessory is served.
import { type Accessory, internals, type ListenerOptions, type Task, type Work } from './parts.js';
import { showError, tell, warn } from './reporting.js';

export function addTask(accessory: Accessory, work: Work, { signal }: ListenerOptions = {}): void {
  if (signal?.aborted) return;
  const state = accessory[internals];
  const task: Task = { work };
  state.tasks ??= new Set();
  state.tasks.add(task);
  signal?.addEventListener('abort', () => {
    state.tasks?.delete(task);
    task.running?.abort();
  });
  if (state.running) start(accessory, task);
}

function start(accessory: Accessory, task: Task): void {
  task.running = new AbortController();
  tell(accessory, [task.work], task.running.signal);
}

export function startTasks(accessory: Accessory): void {
  const state = accessory[internals];
  if (state.running) return;
  state.running = true;
  // One task may add or remove another.
  for (const task of [...(state.tasks ?? [])]) if (state.tasks?.has(task)) start(accessory, task);
}

export function stopTasks(accessory: Accessory): void {
  accessory[internals].running = false;
  for (const task of accessory[internals].tasks ?? []) task.running?.abort();
}

/** Runs `work` at once and then every `interval`, passing over a turn while it is still busy. */
export function periodic(accessory: Accessory, interval: number, work: Work): Work {
  return (signal) => {
    let busy = false;
    let failing = false;
    const turn = async () => {
      if (busy) return;
      busy = true;
      try {
        await work(signal);
        failing = false;
      } catch (error) {
        if (!failing && !signal.aborted)
          warn(accessory, `a periodic task failed: ${showError(error)}`);
        failing = true;
      }
      busy = false;
    };
    const timer = setInterval(turn, interval);
    signal.addEventListener('abort', () => clearInterval(timer));
    return turn();
  };
}
