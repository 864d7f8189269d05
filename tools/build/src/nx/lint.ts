import { runProgram } from '../programs.js';
import type { Project } from '../projects.js';

export async function lintProjects(root: string, projects: Project[]): Promise<Project[]> {
  const paths = projects.map(({ path }) => path);
  const results = await Promise.all([
    runProgram(root, 'eslint', ['--max-warnings', '0', ...paths], { capture: true }),
    runProgram(root, 'prettier', ['--list-different', ...paths], { capture: true }),
  ]);
  const [eslint, prettier] = results;
  process.stdout.write(eslint.output);
  if (prettier.output) console.log(`"npm run format" would change:\n${prettier.output}`);
  return results.flatMap(({ status, output }) => {
    if (status === 0) return [];
    const named = projects.filter(({ path }) => output.replaceAll('\\', '/').includes(`${path}/`));
    // With any other status the program broke off, and may not have seen every project.
    return status === 1 && named.length > 0 ? named : projects;
  });
}
