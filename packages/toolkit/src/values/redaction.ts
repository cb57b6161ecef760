import type { ObjectType, Property, Type } from '../model/types';
import { hasTag } from '../tags/tag-reader';
import { reaches } from './reach';
import type { Shape } from './shape';

export function isRedacted(property: Property): boolean {
  return hasTag(property, 'redacted');
}

const objectOfShape = (shape: Shape): ObjectType | undefined =>
  'object' in shape ? shape.object : undefined;

/** Whether printing the type's data could show a secret. A value class hides its own. */
export function holdsRedacted(type: Type): boolean {
  return reaches(type, (shape) => objectOfShape(shape)?.properties.some(isRedacted) ?? false);
}
