// Runs on a thread of its own, and writes one line when it is due, unless the main thread has cancelled it.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { TIMER, type TimerData } from "./progress.js";

const { state, due, text } = workerData as TimerData;

Atomics.wait(state, 0, TIMER.waiting, due - Date.now());
if (Atomics.compareExchange(state, 0, TIMER.waiting, TIMER.writing) === TIMER.waiting) {
  writeSync(2, text);
  Atomics.store(state, 0, TIMER.written);
  Atomics.notify(state, 0);
}
