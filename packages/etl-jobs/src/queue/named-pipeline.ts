import { isModuleFile, type Pipeline, type Project } from '@crossmount/etl';
import { invalid } from '@crossmount/filesystem/support';

/** A queued run holds only a name, so a file outside the pipelines' folder could not be found again. */
export async function namedPipeline(project: Project, name: string): Promise<Pipeline> {
  if (isModuleFile(name)) throw invalid('a queued run needs the name of a pipeline in etl.pipelines, not a file');
  return project.pipeline(name);
}
