#!/usr/bin/env bash
# Every format check and linter. All of them run, even after one fails.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
source "$root/scripts/setup.sh"
install_missing clang-format clang-tidy flake8 mypy "${python_packages[@]}"
lint_dir=$(realpath -m "$build_dir/lint")
cd "$root"

sources() {
  find . \( -path './build*' -o -path './.*' \) -prune -o -name "$1" -print
}
mapfile -t cpp_files < <(sources '*.[ch]pp')
mapfile -t python_files < <(sources '*.py')
mapfile -t typed_files < <(sources '*.py' | grep -v '^./tests/')

# Most of clang-tidy's time goes on library headers, so each target is read as one unit. The
# HeaderFilterRegex in .clang-tidy is what reports on the source files that a unit includes.
tidy() {
  configure "$lint_dir" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "${python_arguments[@]}" || return
  sed -i 's/ -fno-allow-store-data-races//' "$lint_dir/compile_commands.json" # Only GCC knows it.
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$lint_dir/compile_commands.json" |
    xargs -d '\n' -n 1 -P "$(nproc)" \
      clang-tidy --quiet -p "$lint_dir" --config-file="$root/.clang-tidy" 2>&1 |
    sed '/^[0-9]* warnings\? generated\.$/d'
}

failed=()
clang-format --dry-run --Werror "${cpp_files[@]}" || failed+=(clang-format)
flake8 --max-line-length 100 "${python_files[@]}" || failed+=(flake8)
mypy --cache-dir "$lint_dir/mypy" "${typed_files[@]}" || failed+=(mypy)
python3 scripts/mutants.py --check || failed+=(planted-bugs)
tidy || failed+=(clang-tidy)

if ((${#failed[@]} > 0)); then
  echo "lint failed: ${failed[*]}" >&2
  exit 1
fi
echo "lint passed"
