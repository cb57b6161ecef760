import * as t from '@babel/types';
import { listFiles, type Project, projectOf } from './project';
import { declaresAny, summaryOf } from './summary';
import { Surveys } from './survey';
import { Workspace } from './workspace';

/** What can change the meaning of a file's types without being among the files that were read. */
export interface ProjectSurvey {
  /** Every file of the project. A new one may take over an import. */
  readonly files: readonly string[];
  /** Those that declare or reference something ambient. */
  readonly ambient: readonly string[];
  /** The packages that they import, which may do the same. */
  readonly packages: readonly string[];
}

function survey(project: Project): ProjectSurvey {
  const files = listFiles(project);
  const isAmbient = (file: string): boolean => {
    const summary = summaryOf(file);
    return summary !== undefined && (declaresAny(summary) || summary.references.length > 0);
  };
  const packages = [...new Set(files.flatMap((file) => summaryOf(file)?.packages ?? []))];
  return { files, ambient: files.filter(isAmbient), packages };
}

const surveys = new Surveys<ProjectSurvey>();

/** For build tools that keep output. Empty for a file that belongs to no tsconfig. */
export function surveyProject(path: string): ProjectSurvey {
  const project = projectOf(
    new Workspace({ path, text: '', program: t.program([]), external: false }),
  );
  if (!project) return { files: [], ambient: [], packages: [] };
  return surveys.get(JSON.stringify(project), false, () => {
    const value = survey(project);
    return { value, fileCount: value.files.length };
  });
}
