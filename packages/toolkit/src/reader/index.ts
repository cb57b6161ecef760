export { createTypeReader } from './reader';
export type * from './type-reader';
