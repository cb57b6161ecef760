/** The files that take part in a program without being imported for a name. */
import nodePath from 'node:path';
import { cached } from '../lazy';
import { entriesOf, realPath, statOf } from './disk';
import { isInstalled, isTypeScript, type ParsedFile } from './parse';
import { foldersAbove, type Project, projectOf, scanProject } from './project';
import { isRelative } from './resolver';
import { declaresAny, summarize, type Summary, summaryOf } from './summary';
import type { Workspace } from './workspace';

/** `project` is the user's own code; `packages` adds type packages and the entries of imported ones. */
export type Reach = 'project' | 'packages';

const ASSET = /\.(?:css|less|s[ac]ss|svg|png|json)$/;
const openedSummaries = new WeakMap<ParsedFile, Summary>();

export class Contributors {
  private readonly found = new Map<string, Summary>();
  /** Those of `found` that may declare something. */
  private readonly declaring = new Map<string, Summary>();
  private readonly expanded = { project: new Set<string>(), packages: new Set<string>() };
  private readonly packages = new Set<string>();
  private scanned: 'no' | 'recently' | 'now' = 'no';
  private hasTypePackages = false;
  private settings: [Project | undefined] | undefined;
  /** What `/// <reference lib>` asks for. */
  readonly libraries = new Set<string>();

  constructor(private readonly workspace: Workspace) {}

  get project(): Project | undefined {
    return (this.settings ??= [projectOf(this.workspace)])[0];
  }

  /** The files that may declare something ambient. More turn up as more files are opened. */
  within(reach: Reach, mustBeFresh = false): ReadonlyMap<string, Summary> {
    for (const file of this.workspace.opened) {
      const path = file === this.workspace.root ? this.workspace.realRoot : file.path;
      this.add(
        path,
        cached(openedSummaries, file, () => summarize(file.text)),
      );
    }
    if (this.project && (this.scanned === 'no' || (mustBeFresh && this.scanned !== 'now'))) {
      this.scanned = mustBeFresh ? 'now' : 'recently';
      for (const [path, summary] of scanProject(this.project, mustBeFresh)) {
        this.add(path, summary, mustBeFresh);
      }
    }
    if (reach === 'packages' && !this.hasTypePackages) {
      this.hasTypePackages = true;
      this.typePackages().forEach((path) => this.addPath(path));
    }
    const expanded = this.expanded[reach];
    for (const [path, summary] of expanded.size < this.found.size ? this.found : []) {
      if (expanded.has(path)) continue;
      expanded.add(path);
      this.expand(path, summary, reach);
    }
    return this.declaring;
  }

  private add(path: string, summary: Summary, replace = false): void {
    if (this.found.has(path) && (!replace || path === this.workspace.realRoot)) return;
    this.found.set(path, summary);
    if (declaresAny(summary)) this.declaring.set(path, summary);
  }

  private addPath(path: string | undefined): void {
    if (path === undefined || this.found.has(path) || !isTypeScript(path)) return;
    const summary = summaryOf(path);
    if (summary) this.add(path, summary);
  }

  private expand(from: string, { references, effects, packages }: Summary, reach: Reach): void {
    const { resolver } = this.workspace;
    for (const { kind, name } of references) {
      if (kind === 'lib') this.libraries.add(name);
      else if (kind === 'path')
        this.addPath(realPath(nodePath.resolve(nodePath.dirname(from), name)));
      else if (reach === 'packages') this.addPackage(name, () => this.typesEntry(name, from));
    }
    for (const specifier of effects) {
      if ((reach === 'packages' || isRelative(specifier)) && !ASSET.test(specifier))
        this.addPath(resolver.locate(specifier, from));
    }
    if (reach === 'project' || isInstalled(from)) return;
    for (const name of packages)
      this.addPackage(`import ${name}`, () => resolver.locate(name, from));
  }

  /** A second copy of a package would declare everything twice. */
  private addPackage(name: string, locate: () => string | undefined): void {
    if (this.packages.has(name)) return;
    this.packages.add(name);
    this.addPath(locate());
  }

  private typesEntry(name: string, from: string): string | undefined {
    const { resolver } = this.workspace;
    const roots = (this.project?.typeRoots ?? [])
      .map((root) => nodePath.join(root, name))
      .filter((path) => statOf(path));
    const specifiers = name.startsWith('.')
      ? [name]
      : [...roots, `@types/${name.replace(/^@(.+?)\//, '$1__')}`, name];
    return specifiers.reduce<string | undefined>(
      (found, s) => found ?? resolver.locate(s, from),
      undefined,
    );
  }

  private typePackages(): (string | undefined)[] {
    const { root } = this.workspace;
    const from = this.project ? nodePath.join(this.project.folder, 'index.ts') : root.path;
    const roots =
      this.project?.typeRoots ??
      foldersAbove(nodePath.dirname(from)).map((folder) =>
        nodePath.join(folder, 'node_modules', '@types'),
      );
    const names = (this.project?.types ?? ['*']).flatMap((name) =>
      name === '*'
        ? roots.flatMap((folder) => entriesOf(folder).map((entry) => entry.name))
        : [name],
    );
    return [...new Set(names)].map((name) => {
      this.packages.add(name);
      return this.typesEntry(name, from);
    });
  }
}
