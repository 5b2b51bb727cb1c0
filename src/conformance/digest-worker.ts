import { parentPort, workerData } from 'node:worker_threads';
import { drain, type Queue } from './digest-pool.js';

parentPort!.postMessage(drain(workerData as Queue));
