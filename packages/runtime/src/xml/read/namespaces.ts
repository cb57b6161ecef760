/** Resolves prefixes as a document declares them. */
import type { Attribute } from './scanner.js';

const XML = 'http://www.w3.org/XML/1998/namespace';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

export function isDeclaration(name: string): boolean {
  return name.startsWith('xmlns') && (name.length === 5 || name[5] === ':');
}

export function localPart(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export class Namespaces {
  /** The default namespace. */
  current = '';
  private readonly bound = new Map<string, string | undefined>([['xml', XML]]);
  /** What each declaration hid, to be put back when its element closes. */
  private readonly hidden: { depth: number; prefix: string; uri: string | undefined }[] = [];
  private innermost = -1;

  /** Takes in the declarations among the attributes of the element at `depth`. */
  enter(attributes: readonly Attribute[], depth: number): void {
    for (const { name, value } of attributes) {
      if (!isDeclaration(name)) continue;
      const prefix = name.slice(6);
      this.hidden.push({ depth, prefix, uri: this.bound.get(prefix) });
      this.innermost = depth;
      this.bind(prefix, value.trim() || undefined);
    }
  }

  leave(depth: number): void {
    while (this.innermost === depth) {
      const last = this.hidden.pop();
      if (last) this.bind(last.prefix, last.uri);
      this.innermost = this.hidden[this.hidden.length - 1]?.depth ?? -1;
    }
  }

  /** The namespace of a name that has a colon, or `undefined` if its prefix is not declared. */
  of(name: string, colon: number): string | undefined {
    const isWellFormed = colon > 0 && colon < name.length - 1 && !name.includes(':', colon + 1);
    return isWellFormed ? this.bound.get(name.slice(0, colon)) : undefined;
  }

  private bind(prefix: string, uri: string | undefined): void {
    this.bound.set(prefix, uri);
    if (prefix === '') this.current = uri ?? '';
  }
}
