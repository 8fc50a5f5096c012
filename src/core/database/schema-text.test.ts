import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { startEngine } from '../../worker/engine.fixture.js';
import { SCHEMA_TEXT_LIMIT, schemaText } from './schema-text.js';

describe('schemaText', () => {
  const schema = startEngine(`
    CREATE TABLE Users (id INTEGER PRIMARY KEY, "e-mail" VARCHAR(40), joined TEXT);
    CREATE TABLE "order" (owner INT REFERENCES users, "group" DECIMAL(5, 2), PRIMARY KEY ("group", owner));
    CREATE VIEW counts AS SELECT owner, count(*) AS n FROM "order" GROUP BY 1;
    INSERT INTO users VALUES (1, 'a@example.com', '2025-01-31')`).engine.describe();

  it('gives tables, views, types, keys and counts, quoted as a query needs', () => {
    const wanted = [
      'TABLE Users (1 row)\n  id INTEGER\n  "e-mail" TEXT\n  joined DATE\n  PRIMARY KEY (id)',
      'TABLE "order" (0 rows)\n  owner INTEGER\n  "group" REAL\n  PRIMARY KEY ("group", owner)\n' +
        '  FOREIGN KEY (owner) REFERENCES Users (id)',
      'VIEW counts\n  owner INTEGER\n  n',
    ];
    assert.equal(schemaText(schema), wanted.join('\n\n'));
    assert.match(schemaText(schema, { dialect: 'PostgreSQL' }), /TABLE "Users"/);
  });

  describe('with 200 tables of 30 columns', () => {
    const tables = Array.from({ length: 200 }, (_, t) => ({
      name: `ledger_${t}`,
      kind: 'table',
      columns: Array.from({ length: 30 }, (_, c) => ({ name: `field_${t}_${c}`, type: 'text' })),
      primaryKey: [],
      foreignKeys: [],
    }));
    const text = (options?) => schemaText({ tables }, options);

    it('lists every name, and stays under its cap whatever is asked', () => {
      for (const { name } of tables) assert.match(text(), new RegExp(`\\b${name}\\b`));
      for (const options of [{}, { search: 'field' }, { tables: tables.map(({ name }) => name) }]) {
        assert.ok(text(options).length <= SCHEMA_TEXT_LIMIT);
      }
    });

    it('expands tables by name or by a word', () => {
      assert.match(
        text({ tables: ['"LEDGER_7"', 'nope'] }),
        /^TABLE ledger_7\n[^]*field_7_29[^]*no table named "nope"/,
      );
      assert.match(text({ search: 'FIELD_199_3' }), /^TABLE ledger_199/);
      assert.match(text({ search: 'zebra' }), /Nothing matches/);
    });
  });
});
