import type { Stamped } from './stamp';

interface TransformResult extends Stamped {
  readonly unstable_transformResultKey?: string | undefined;
}

interface Bundler {
  transformFile(...args: unknown[]): Promise<TransformResult>;
}

export interface DevServer {
  getBundler(): { getBundler(): Bundler };
}

/**
 * The dev server throws a new result away if it has the old one's key, which Metro makes from the
 * source text alone. A result without a key always counts as changed.
 */
export function acceptNewExpansions(server: DevServer): void {
  const bundler = server.getBundler().getBundler();
  const transformFile = bundler.transformFile.bind(bundler);
  bundler.transformFile = async (...args) => {
    const result = await transformFile(...args);
    return result.automacros ? { ...result, unstable_transformResultKey: undefined } : result;
  };
}
