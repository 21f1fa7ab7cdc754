/** Every document is kept twice, with the same text. */
export type Replica = 'main' | 'copy';

export interface Lock {
  release(): Promise<void>;
}

/** Where a `Store` keeps text. Implement it to keep state somewhere other than in files. */
export interface Medium {
  /** Names the medium, or one replica of a document, in messages. */
  locate(name?: string, replica?: Replica): string;
  /** Gives `undefined` only when nothing is there. */
  load(name: string, replica: Replica): Promise<string | undefined>;
  /** Replaces both replicas, each atomically, and resolves once they are durable. */
  save(name: string, text: string): Promise<void>;
  /**
   * Adds the missing main replica of a `save` that was cut off, and gives whether it did. No writer
   * runs meanwhile.
   */
  finishSave?(name: string): Promise<boolean>;
  delete(name: string): Promise<void>;
  list(): Promise<string[]>;
  /** Gives `undefined` at once while someone else holds the lock. */
  tryLock(name: string): Promise<Lock | undefined>;
  checkWritable(): Promise<void>;
}
