export { type Contract, readContract } from './contract';
export { emitImplementation, implementationName } from './implementation';
export * from './members';
