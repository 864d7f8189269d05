import { compileProjects, unpackProjects } from '../compile/outputs.js';
import { findProjects, type Project, projectNamed } from '../projects.js';
import { lintProjects } from './lint.js';
import { testProjects } from './test.js';

/** Does one kind of task for several projects, and gives those for which it failed. */
type Executor = (root: string, projects: Project[]) => Promise<Project[]>;

const executors = {
  compile: compileProjects,
  unpack: unpackProjects,
  test: testProjects,
  lint: lintProjects,
} satisfies Record<string, Executor>;

export async function execute(
  executor: keyof typeof executors,
  root: string,
  names: readonly string[],
): Promise<string[]> {
  const all = findProjects(root);
  const projects = [...names].sort().map((name) => projectNamed(all, name));
  return (await executors[executor](root, projects)).map(({ name }) => name);
}
