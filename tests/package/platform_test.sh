#!/usr/bin/env bash
# Where fairk's arithmetic would be wrong, the build stops and says why.
set -euo pipefail
source_dir=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# stops REASON CMAKE_ARGUMENT...
stops() {
  if cmake -S "$source_dir" -B "$(mktemp -d -p "$work")" -DFAIRK_COMMAND=OFF \
    -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY "${@:2}" >"$work/log" 2>&1; then
    echo "FAILED: it is configured with ${*:2}" >&2
    exit 1
  fi
  grep -F "$1" "$work/log" || { cat "$work/log"; exit 1; }
}
stops "fairk needs Linux" -DCMAKE_SYSTEM_NAME=FreeBSD
if [[ $(uname -m) == x86_64 ]]; then
  stops "fairk needs a long double" -DCMAKE_CXX_FLAGS=-mlong-double-64
  # Clang itself refuses the x87's arithmetic on this architecture.
  if ! "$CXX" --version | grep -q clang; then
    stops "fairk needs IEEE 754 doubles" -DCMAKE_CXX_FLAGS=-mfpmath=387
  fi
fi
