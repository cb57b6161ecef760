import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** What one run tells the next about a source, to spare it the expansion. */
export interface Note {
  readonly digest: string;
  readonly dependencies: readonly string[];
  /** The note holds for as long as this hash of the source and its surroundings does. */
  readonly inputs: string;
}

/** A note that is missing, or that another worker is half-way through, only costs time. */
export function readNote(file: string): Note | undefined {
  try {
    const note = JSON.parse(readFileSync(file, 'utf8')) as Note;
    return Array.isArray(note.dependencies) ? note : undefined;
  } catch {
    return undefined;
  }
}

export function writeNote(file: string, note: Note): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(note));
  } catch {
    // So does a folder that cannot be written.
  }
}
