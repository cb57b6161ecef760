import * as t from '@babel/types';

/** Issues names that nothing in a file uses, so that they can be neither captured nor shadowed. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #issued = new Set<string>();
  /** Enums and namespaces, for which Babel's scopes have no bindings. */
  readonly #unscoped = new Set<string>();

  constructor(program: t.Program) {
    t.traverseFast(program, (node) => {
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') this.#taken.add(node.name);
      if (
        node.type === 'TSEnumDeclaration' ||
        node.type === 'TSModuleDeclaration' ||
        node.type === 'TSImportEqualsDeclaration'
      ) {
        if (node.id.type === 'Identifier') this.#unscoped.add(node.id.name);
      }
    });
  }

  /** `_hint`, or `_hint2` and so on. */
  unique(hint: string): string {
    const base = `_${t.toIdentifier(hint.slice(0, 60)).replace(/^_+/, '')}`;
    let name = base;
    for (let n = 2; this.#taken.has(name); n++) name = `${base}${n}`;
    this.#taken.add(name);
    this.#issued.add(name);
    return name;
  }

  isIssued(name: string): boolean {
    return this.#issued.has(name);
  }

  isEnumOrNamespace(name: string): boolean {
    return this.#unscoped.has(name);
  }
}
