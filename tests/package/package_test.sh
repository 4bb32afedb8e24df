#!/usr/bin/env bash
# fairk as a stranger gets it: installed, packed and fetched, and always away from the checkout.
set -euo pipefail
source_dir=$1 build_dir=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}
quietly() {
  "$@" >log 2>&1 || fail "$*"$'\n'"$(cat log)"
}
# expect TEXT COMMAND...
expect() {
  quietly "${@:2}"
  grep -qF -- "$1" log || fail "no '$1' from ${*:2}"$'\n'"$(cat log)"
}
# consume FOLDER CMAKE_ARGUMENT...
consume() {
  quietly cmake -S examples -B "$@"
  quietly cmake --build "$1" --parallel 2
  expect "cost 8, violation 0.5" "$1/cluster"
  if grep -E 'lib(gmp|glpk|gtest|g?omp)' <<<"$(ldd "$1/cluster")"; then fail "fairk::fast links too much"; fi
}
# As on a machine that has only Eigen.
bare=(-DFAIRK_GMP_LIBRARY= -DFAIRK_GLPK_LIBRARY=)
for package in Boost GTest CLI11 fmt nlohmann_json; do
  bare+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
done
cp -r "$source_dir/docs/examples" .
cp -r "$source_dir/tests/package/host" examples

echo "The manual shows the examples that are compiled"
for example in examples/*.cpp examples/fair_round.py; do
  [[ $(cat "$source_dir"/docs/*.md) == *"$(<"$example")"* ]] || fail "$example is not shown"
done

echo "Installed, and then moved"
quietly cmake --install "$build_dir" --prefix "$work/first"
mv first prefix
# Only where a path starts: a checkout at /fairk is not named by "${FOLDER}/fairk-fast.cmake".
for before in '"' ';' ' ' ':'; do
  if grep -rF -e "$before$source_dir/" -e "$before$source_dir\"" --include='*.cmake' prefix; then
    fail "it points into the checkout"
  fi
done
expect "fully fair" prefix/bin/fairk solve prefix/share/doc/fairk/docs/examples/towns.csv -k 8
quietly prefix/bin/fairk solve examples/towns.csv -k 8 --certificate towns.json
expect "every claim is true" prefix/bin/fairk-verify examples/towns.csv towns.json -k 8
expect 'radius\-scale' zcat prefix/share/man/man1/fairk.1.gz
consume whole -DCMAKE_PREFIX_PATH="$work/prefix"
expect "fairness-8: holds" whole/check_lemmas
expect "fully fair" whole/solve_file examples/towns.csv
expect "PASSED  ] 1 test" whole/property_test
consume fast-only -DCMAKE_PREFIX_PATH="$work/prefix" "${bare[@]}"
[[ ! -e fast-only/check_lemmas ]] || fail "the exact libraries were found without GMP"

echo "Inside a shared object, in a program linked with -ffast-math"
quietly cmake -S examples/host -B hosted -DCMAKE_PREFIX_PATH="$work/prefix" -DCMAKE_CXX_FLAGS=-ffast-math
quietly cmake --build hosted --parallel 2
expect "all is well" hosted/host

echo "Fetched from a git URL, by a project that asks for fast arithmetic in every way"
sed -i '/^project(/a add_compile_options(-ffinite-math-only -fassociative-math -fno-signed-zeros)\
add_library(options INTERFACE)\
target_compile_options(options INTERFACE -ffast-math)\
link_libraries(options)' examples/CMakeLists.txt
echo 'add_subdirectory(host)' >>examples/CMakeLists.txt
mkdir origin
cp -r "$source_dir"/{CMakeLists.txt,cmake,fast,proofs,reference,io,app,fuzz} origin
quietly git -C origin init --initial-branch=main
quietly git -C origin add .
quietly git -C origin -c user.name=test -c user.email=test@localhost commit --no-gpg-sign -m copy
consume fetched -DFAIRK_GIT_URL="file://$work/origin" "${bare[@]}" \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS=-Ofast -DCMAKE_CXX_FLAGS_DEBUG=-O0 \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
expect "all is well" fetched/host/host

glpk=$(sed -n 's/^FAIRK_GLPK_LIBRARY:FILEPATH=//p' "$build_dir/CMakeCache.txt")
if command -v dpkg-shlibdeps >/dev/null && dpkg-query --search "$(realpath "$glpk")" &>/dev/null; then
  echo "Packed as a .deb"
  quietly cpack --config "$build_dir/CPackConfig.cmake" -B deb
  expect libglpk dpkg-deb --field deb/fairk_*.deb Depends
  quietly dpkg-deb --extract deb/fairk_*.deb root
  expect "holds" root/usr/bin/fairk audit examples/star.json
  expect "GLPK" cat root/usr/share/doc/fairk/copyright
  expect 'radius\-scale' zcat root/usr/share/man/man1/fairk.1.gz
else
  echo "skipped: a .deb needs dpkg-dev, and a build with Debian's libraries"
fi
