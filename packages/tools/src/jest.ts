/** For Jest's `transform`, in place of babel-jest, and for its `dependencyExtractor`. */
import * as extractor from './jest/dependency-extractor';
import * as transformer from './jest/transformer';

// Plain names, so that Node finds them for an `import`.
const { createTransformer } = transformer;
const { extract, getCacheKey } = extractor;

// Given ES exports, Jest would look for the transformer under `default`.
export = { createTransformer, extract, getCacheKey };
