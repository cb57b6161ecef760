// Jest gives `jest` to CommonJS modules only.
globalThis.jest = import.meta.jest;
