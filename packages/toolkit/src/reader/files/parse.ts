import type * as Parser from '@babel/parser';
import type { Program } from '@babel/types';
import type { SourceFile } from '../../model/source';
import { cached } from '../lazy';
import { Refusal, unsupported } from '../refusal';
import type { Snapshot } from './disk';

export interface ParsedFile extends SourceFile {
  readonly program: Program;
}

export const isDeclarationFile = (path: string): boolean =>
  /\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(path);
export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);
export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

const SYNTAX: Parser.ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'explicitResourceManagement',
];

/** Sets of parser plugins to try, the likeliest first. */
function dialectsOf(path: string): Parser.ParserPlugin[][] {
  const typescript: Parser.ParserPlugin = ['typescript', { dts: isDeclarationFile(path) }];
  const plain = [typescript, ...SYNTAX];
  const jsx = [...plain, 'jsx' as const];
  return (/\.[cm]?ts$/.test(path) ? [plain, jsx] : [jsx, plain]).flatMap((plugins) => [
    [...plugins, 'decorators'],
    [...plugins, 'decorators-legacy'],
  ]);
}

/** Parses source text. `startIndex` is its offset in the file, if it is only a part. */
export function parseProgram(path: string, text: string, startIndex = 0): Program | Refusal {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most files never need it
  const { parse } = require('@babel/parser') as typeof Parser;
  let failure: unknown;
  for (const plugins of dialectsOf(path)) {
    try {
      return parse(text, {
        sourceType: 'module',
        plugins,
        ...(startIndex > 0 && { startIndex, startColumn: 0 }),
        // Babel objects to much that TypeScript allows, above all in declaration files.
        errorRecovery: true,
        allowUndeclaredExports: true,
        allowReturnOutsideFunction: true,
      }).program;
    } catch (error) {
      failure ??= error;
    }
  }
  const reason = failure instanceof Error ? failure.message : String(failure);
  return unsupported(`${path} cannot be parsed: ${reason}`, 'Fix the syntax error in that file.');
}

const parsed = new WeakMap<Snapshot, ParsedFile | Refusal>();

/** Parses a file once for each content that it has. */
export function parseFile(snapshot: Snapshot): ParsedFile {
  const result = cached(parsed, snapshot, () => {
    const { path, text } = snapshot;
    const program = parseProgram(path, text);
    return program instanceof Refusal
      ? program
      : { path, text, program, external: isInstalled(path) };
  });
  if (result instanceof Refusal) throw result;
  return result;
}
