import { readFileSync, writeFileSync } from 'node:fs';
import { LINKS_PAGE, withCurrentTables } from './links-page.ts';

writeFileSync(LINKS_PAGE, withCurrentTables(readFileSync(LINKS_PAGE, 'utf8')));
