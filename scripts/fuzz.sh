#!/usr/bin/env bash
# Runs the named libFuzzer targets, or all of them, side by side. What they learn stays in the
# build folder, and the next run goes on from it.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
source "$root/scripts/setup.sh"
seeds=$root/fuzz/targets/corpus

usage() {
  echo "usage: ./run fuzz [SECONDS [readers|certificate|differential]...]" >&2
  exit 2
}
seconds=${1-600}
[[ $seconds =~ ^[1-9][0-9]*$ ]] || usage
targets=("${@:2}")
((${#targets[@]} > 0)) || mapfile -t targets < <(ls "$seeds")
for target in "${targets[@]}"; do
  [[ $target =~ ^[a-z]+$ && -d $seeds/$target ]] || usage
done

build_sanitized address fairk_fuzzer
declare -A pids
# Background jobs of a script ignore Ctrl-C.
trap 'kill "${pids[@]}" 2>/dev/null; exit 130' INT TERM
for target in "${targets[@]}"; do
  work=$build_dir/fuzzing/$target
  mkdir -p "$work/corpus"
  "$build_dir/fairk_fuzzer" "--$target" -max_total_time="$seconds" -max_len=1024 -timeout=60 \
    -artifact_prefix="$work/" "$work/corpus" "$seeds/$target" >"$work/log" 2>&1 &
  pids[$target]=$!
done
echo "Fuzzing ${targets[*]} for $seconds s; logs are in $build_dir/fuzzing" >&2

status=0
for target in "${targets[@]}"; do
  log=$build_dir/fuzzing/$target/log
  if wait "${pids[$target]}"; then
    awk -v name="$target" '$2 == "DONE" {
      printf "%s: clean after %s executions, %s edges covered\n", name, substr($1, 2), $4 }' "$log"
  else
    echo "$target: FAILED"
    sed '/^#[0-9]/d' "$log"
    status=1
  fi
done
exit "$status"
