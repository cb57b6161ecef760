/** For Jest's `transform`, in place of babel-jest, and for its `dependencyExtractor`. */
import { createTransformer } from './jest/transformer';

export { extract, getCacheKey } from './jest/dependency-extractor';
export { createTransformer };

// Jest reads a transformer from the default export, and an extractor from the named ones.
export default { createTransformer };
