#!/usr/bin/env bash
# address: the tests, Python's too, under AddressSanitizer and UndefinedBehaviorSanitizer.
# thread:  the code that starts threads under ThreadSanitizer.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
source "$root/scripts/setup.sh"
export GTEST_BRIEF=1

check_threads() {
  export TSAN_OPTIONS=halt_on_error=1

  local report
  report=$("$build_dir/tests/threads/planted_race" 2>&1 || true)
  if [[ $report != *"ThreadSanitizer: data race"* ]]; then
    printf '%s\nThreadSanitizer missed a planted race, so its silence would mean nothing\n' \
      "$report" >&2
    exit 1
  fi
  echo "ThreadSanitizer sees the planted race"
  "$build_dir/tests/threads/threads_tests"
  "$build_dir/tests/exact_lp/exact_lp_tests" --gtest_filter='*Thread*'
  "$build_dir/fairk" stress --cases 200 --threads 3 --out "$build_dir/stress" | tail -n 5
}

case "${1-}" in
  address)
    install_missing "${testing_tools[@]}" "${python_packages[@]}"
    FAIRK_CMAKE_ARGS="${python_arguments[*]} ${FAIRK_CMAKE_ARGS-}"
    build_sanitized address all sanitized_python
    # The public samples are too slow here.
    GTEST_FILTER='-Samples.*' ctest --test-dir "$build_dir" --output-on-failure --no-tests=error \
      --parallel "$(nproc)" "${@:2}"
    ;;
  thread)
    build_sanitized thread planted_race threads_tests exact_lp_tests fairk
    check_threads
    ;;
  *)
    echo "usage: ./run sanitize address|thread" >&2
    exit 2
    ;;
esac
