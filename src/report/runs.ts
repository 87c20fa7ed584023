/** A list cut into consecutive runs, each as long as `fits` allows. An element that fits no run stands alone. */
export function runsOf<T>(list: readonly T[], fits: (run: readonly T[]) => boolean): T[][] {
  const runs: T[][] = [];
  for (const element of list) {
    const last = runs.at(-1);
    if (last && fits([...last, element])) last.push(element);
    else runs.push([element]);
  }
  return runs;
}
