import type { DataSource } from 'typeorm';

/**
 * TypeORM drops `synchronize: false` from an `EntitySchema`'s `joinTable`, and would rebuild that
 * table without its other columns. So it follows the entity that declares it.
 */
export function protectJunctionTables({ entityMetadatas }: DataSource): void {
  for (const entity of entityMetadatas.filter(({ synchronize }) => !synchronize)) {
    for (const { isOwning, junctionEntityMetadata: junction } of entity.manyToManyRelations) {
      if (isOwning && junction) junction.synchronize = false;
    }
  }
}
