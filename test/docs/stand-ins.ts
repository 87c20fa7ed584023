/** Shell functions that stand in for what an example cannot do inside a test. `$MAIN` is the built command. */
export const STAND_INS = String.raw`
# The install check runs the others in a fresh copy, and these very tests are "npm test".
npm() { case "$1" in start) command npm --prefix "$ROOT" start ;; ci | test | link) ;; *) return 1 ;; esac; }

# Runs each task of a job array in turn.
sbatch() {
  script=$2
  shift 2
  for task in $(seq $(sed -n 's/^#SBATCH --array=\(.*\)-/\1 /p' "$script")); do
    SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=1 sh "$script" "$@"
  done
}

# Starts the explorer's server, fetches its page, and stops it.
serve() {
  mkfifo address
  node "$MAIN" explore "$@" > address &
  url=$(grep -m 1 -o 'http://127.0.0.1:[0-9]*' address)
  node -e 'fetch(process.argv[1]).then(({ ok }) => process.exit(ok ? 0 : 1))' "$url" && served=0 || served=1
  kill $!
  return $served
}
`;
