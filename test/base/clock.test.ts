import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Clock, OutOfTime } from "../../src/base/clock.js";
import { attempt as tried } from "../../src/base/attempt.js";
import { InputError, SolverError } from "../../src/base/errors.js";

const attempt = async (work, clock = new Clock()) => (await tried(clock, work)).value;

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it("a clock runs out at its deadline", () => {
  const clock = new Clock(10);
  vi.advanceTimersByTime(4000);
  expect([clock.elapsed, clock.remaining, clock.expired]).toEqual([4, 6, false]);
  vi.advanceTimersByTime(7000);
  expect(clock.remaining).toBe(0);
  expect(() => clock.check()).toThrow(OutOfTime);
});

it("a share is of the time that is left, and an abort ends it too", async () => {
  const controller = new AbortController();
  const clock = new Clock(10, controller.signal);
  vi.advanceTimersByTime(2000);
  const half = clock.share(0.5);
  expect(half.remaining).toBe(4);
  controller.abort();
  await expect(half.tick()).rejects.toThrow(OutOfTime);
});

it("optional work may fail for lack of time or by the back end, and for no other reason", async () => {
  const failing = (error) => attempt(() => Promise.reject(error));
  expect(await attempt(() => 7)).toBe(7);
  expect(await failing(new OutOfTime())).toBeUndefined();
  expect(await failing(new SolverError("singular"))).toBeUndefined();
  await expect(failing(new InputError("empty"))).rejects.toThrow(InputError);
  await expect(failing(new TypeError("a bug"))).rejects.toThrow(TypeError);
});

it("an allowance of work ends a share without blaming the time, and a deadline does blame it", () => {
  const clock = new Clock(10);
  const inner = clock.share(1, 100).share(0.5);
  inner.spend(99);
  expect(inner.expired).toBe(false);
  inner.spend(1);
  expect([inner.expired, clock.expired, clock.setbacks.wasCutShort]).toEqual([true, false, false]);
  const half = clock.share(0.5);
  vi.advanceTimersByTime(6000);
  expect([half.expired, clock.expired, clock.setbacks.wasCutShort]).toEqual([true, false, true]);
});

it("the reason for a failure comes back, and reaches the clock of the whole solve", async () => {
  const [clock, failure] = [new Clock(10), new SolverError("out of memory")];
  expect(await tried(clock.share(0.5).share(0.5), () => Promise.reject(failure))).toEqual({ failure });
  await tried(clock, () => clock.share(1, 0).check());
  expect(clock.setbacks).toEqual({ wasCutShort: false, failures: new Set(["out of memory"]) });
});

it("ends the search early and all grace at the last call, also on its shares", () => {
  const clock = new Clock(100);
  clock.holdBack(40, 110);
  expect(clock.remaining).toBeCloseTo(60, 0);
  expect(clock.share(0.5).atLeast(80).remaining).toBeCloseTo(80, 0);
  expect(clock.share(0.5).atLeast(500).remaining).toBeCloseTo(110, 0);
});
