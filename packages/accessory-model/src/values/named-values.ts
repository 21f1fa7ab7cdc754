/** A characteristic's type. */
interface Named {
  readonly values: Readonly<Record<string, number>>;
}

/** Makes `Lock Target State`, `lock-target-state` and `LockTargetState` equal. */
export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]/g, '');
}

/** The name of a state: `Secured` for 1 of `LockTargetState`. */
export function nameOfValue({ values }: Named, value: unknown): string | undefined {
  return Object.keys(values).find((name) => values[name] === value);
}

/** The state of that name, in any letter case and with or without spaces. */
export function valueOfName({ values }: Named, name: string): number | undefined {
  const wanted = foldName(name);
  return Object.entries(values).find(([key]) => foldName(key) === wanted)?.[1];
}
