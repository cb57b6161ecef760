/** Metro's `transformerPath`. It runs the worker that was configured before, and stamps its results. */
import { mayUseMacros } from '../expansion/macro-imports';
import { fingerprintOf, type Stamped } from './stamp';

interface WorkerConfig {
  readonly automacrosUpstream: string;
}

interface Worker {
  readonly transform: (
    config: object,
    projectRoot: string,
    file: string,
    data: Buffer,
    ...rest: unknown[]
  ) => Promise<object>;
  readonly getCacheKey?: (config: object, ...rest: unknown[]) => string;
}

/** The path stays out of the upstream's settings, or it would enter the cache key. */
function split({ automacrosUpstream, ...config }: WorkerConfig): [Worker, object] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the path is configuration
  return [require(automacrosUpstream) as Worker, config];
}

export async function transform(
  settings: WorkerConfig,
  projectRoot: string,
  file: string,
  data: Buffer,
  ...rest: unknown[]
): Promise<Stamped> {
  const [upstream, config] = split(settings);
  const source = /\.[cm]?[jt]sx?$/.test(file) ? data.toString() : '';
  const fingerprint = mayUseMacros(source) ? fingerprintOf(source, projectRoot, file) : undefined;
  const result = await upstream.transform(config, projectRoot, file, data, ...rest);
  if (!fingerprint) return result;
  const digest = fingerprint.isOutdated() ? null : fingerprint.digest;
  return { ...result, automacros: { file: file.replaceAll('\\', '/'), digest } };
}

export function getCacheKey(settings: WorkerConfig, ...rest: unknown[]): string {
  const [upstream, config] = split(settings);
  return upstream.getCacheKey?.(config, ...rest) ?? '';
}
