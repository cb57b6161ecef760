import type { Workspace } from '../files/workspace';
import type { Declaration } from './declarations';
import { bodyOf, isModule, scopeOfFile } from './scope';

/** Finds what no import leads to: globals, `declare module` blocks and augmentations. */
export class Ambient {
  constructor(private readonly workspace: Workspace) {}

  readonly hasLibrary = false;

  globals(name: string): Declaration[] {
    return this.workspace.opened
      .flatMap((file) => scopeOfFile(file).bindings.globals)
      .flatMap((block) => bodyOf(block).bindings.locals.get(name) ?? []);
  }

  modules(specifier: string): Declaration[] {
    return this.workspace.opened
      .filter((file) => !isModule(file))
      .flatMap((file) => scopeOfFile(file).bindings.modules)
      .filter((block) => block.name === specifier);
  }

  augmentations(name: string): Declaration[] {
    return this.workspace.opened
      .filter(isModule)
      .flatMap((file) => scopeOfFile(file).bindings.modules)
      .filter((block) => bodyOf(block).bindings.exports.has(name));
  }
}
