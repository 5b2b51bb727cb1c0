import { test } from 'vitest';
import { examples, runExample } from './support/docs.js';

test.each(examples(true))('$page: $title', runExample);
