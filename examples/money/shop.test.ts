import { testModel } from 'godel-mirror/vitest';
import * as shop from './shop.js';

testModel(new URL('mirror', import.meta.url), shop);
