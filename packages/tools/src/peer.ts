import { createRequire } from 'node:module';
import { join } from 'node:path';

/**
 * Loads a package that only one integration needs, and that the project has to install. A linked
 * copy of automacros cannot see the project's packages, hence `projectRoot`.
 */
export function requirePeer(name: string, projectRoot: string): unknown {
  let cause: unknown;
  for (const from of [__filename, join(projectRoot, 'index.js')]) {
    const load = createRequire(from);
    try {
      load.resolve(name);
    } catch (error) {
      cause = error;
      continue;
    }
    return load(name);
  }
  throw new Error(`automacros needs \`${name}\` here. Install it as a dev dependency.`, { cause });
}
