import type { Type } from '../../model/types';
import { flatten, force } from '../evaluate/force';
import { completeShapeOf } from '../evaluate/shapes';
import { isList, itemOf } from '../evaluate/tuples';
import { intersect } from '../evaluate/intersection';
import { unsupported } from '../refusal';
import { type IntersectionTerm, primitiveOf, type Term } from '../terms/term';
import { isValueClass, type Label, projectShape } from './objects';
import type { Place, Projector } from './projector';

/** Whether an object type in an intersection only marks the other side, and adds no data. */
function isBrand(projector: Projector, term: Term): boolean {
  const { members, indexes, calls, constructs } = completeShapeOf(projector.cx, term);
  return (
    indexes.length + calls.length + constructs.length === 0 &&
    [...members.values()].every(
      ({ key }) => key.kind === 'uniqueSymbol' || /^__|^_?brand$/i.test(String(key.value)),
    )
  );
}

export function projectIntersection(
  projector: Projector,
  term: IntersectionTerm,
  place: Place,
  label?: Label,
): Type {
  const { cx } = projector;
  if (flatten(cx, term).length === 0) return { kind: 'never' };
  const only = (parts: readonly Term[], what: string): Type => {
    const [part, second] = parts;
    if (part && !second) return projector.project(part, place);
    throw unsupported(`An intersection of several ${what} cannot be read as one type.`);
  };

  const primitives = term.members.filter(
    (part) => primitiveOf(force(part)) || force(part).kind === 'void',
  );
  if (primitives.length > 0) return only(primitives, 'string patterns');
  const parameter = term.members.find((part) => force(part).kind === 'parameter');
  if (parameter) return projector.project(parameter, place);

  const parts = term.members.filter((part) => force(part).kind !== 'nonPrimitive');
  const special = parts.filter(
    (part) => force(part).kind !== 'object' || isValueClass(cx, force(part)),
  );
  if (parts.length === 1) return only(parts, 'types');
  if (
    special.length > 0 &&
    parts.every((part) => special.includes(part) || isBrand(projector, part))
  ) {
    const arrays = special
      .map(force)
      .filter(isList)
      .filter((list) => list.kind === 'array');
    if (special.length === 1 || arrays.length < special.length)
      return only(special, 'built-in types');
    const element = intersect(
      cx,
      arrays.map((array) => itemOf(cx, array)),
    );
    return projector.project(
      cx.terms.array(
        element,
        arrays.every((array) => array.readonly),
      ),
      place,
    );
  }
  const origin = parts
    .map(force)
    .map((p) => (p.kind === 'object' ? cx.terms.nodeId(p.site.node) : p.kind));
  const inner = projector.inside(origin.join(), term, place);
  if (special.length > 0) {
    throw unsupported(
      'An array, a built-in or a value class with further properties cannot be read as data.',
      'Put it in a property beside the others, or mark the property `@opaque`.',
    );
  }
  return projectShape(
    projector,
    completeShapeOf(cx, term),
    inner,
    label ?? { id: projector.idOf(term), tags: [] },
  );
}
