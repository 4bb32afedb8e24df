# Installing and building, for the scripts that source this after setting `root`.
# It writes only to standard error and never reads standard input: both belong to fairk.

build_dir=${FAIRK_BUILD_DIR:-$root/build}
build_packages=(
  g++ cmake ninja-build
  libboost-dev libgmp-dev libglpk-dev libeigen3-dev
  libcli11-dev nlohmann-json3-dev libfmt-dev libfast-float-dev
)
# What building the tests needs, and what running them needs too.
test_packages=(make libgtest-dev libgmock-dev librapidcheck-dev)
testing_tools=(git dpkg-dev file locales python3-pandas python3-pytest)
python_packages=(python3-dev pybind11-dev python3-sklearn)
wheel_packages=(
  python3-build python3-pip python3-pybind11 python3-setuptools python3-venv python3-wheel
)
# Those packages are for Debian's Python, even where another one is active.
python_arguments=(-DFAIRK_PYTHON=ON -DPython_EXECUTABLE=/usr/bin/python3)
# A script that needs only the command sets this to OFF.
with_tests=ON

# as_root COMMAND...
as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# install_missing PACKAGE...
install_missing() {
  # On other systems, CMake names what it cannot find.
  command -v dpkg-query >/dev/null || return 0
  local installed package missing=()
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq >&2 </dev/null
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

install_build_packages() {
  local packages=("${build_packages[@]}")
  [[ $with_tests == OFF ]] || packages+=("${test_packages[@]}")
  install_missing "${packages[@]}"
}

# configure FOLDER CMAKE_ARGUMENT...
configure() {
  install_build_packages
  # The variable, unlike -G, yields to the generator of a folder that is already configured.
  CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$1" --log-level=WARNING \
    -DFAIRK_TESTS="$with_tests" "${@:2}" >&2 </dev/null
}

# build TARGET...
build() {
  local arguments
  read -ra arguments <<<"${FAIRK_CMAKE_ARGS-}"
  # A folder that has the tests keeps them, and one that lacks them gets them when they are needed.
  if grep -qs '^FAIRK_TESTS:BOOL=ON' "$build_dir/CMakeCache.txt"; then
    with_tests=ON
  elif [[ $with_tests == ON ]]; then
    arguments+=(-DFAIRK_TESTS=ON)
  fi
  if [[ ${#arguments[@]} -gt 0 || ! (-f $build_dir/build.ninja || -f $build_dir/Makefile) ]]; then
    configure "$build_dir" "${arguments[@]}"
  else
    install_build_packages
  fi
  cmake --build "$build_dir" --parallel "$(nproc)" --target "$@" >&2 </dev/null
}

# build_with_python TARGET...
build_with_python() {
  install_missing "${python_packages[@]}"
  grep -qs '^FAIRK_PYTHON:BOOL=ON' "$build_dir/CMakeCache.txt" ||
    local FAIRK_CMAKE_ARGS="${python_arguments[*]} ${FAIRK_CMAKE_ARGS-}"
  build "$@"
}

# build_sanitized address|thread|coverage TARGET...
# Builds with clang in a folder of that name inside the build folder, which `build_dir` then names.
build_sanitized() {
  install_missing clang lld llvm libclang-rt-dev
  build_dir=$(realpath -m "$build_dir/$1")
  configure "$build_dir" -DFAIRK_SANITIZE="$1" -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_BUILD_TYPE=None -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld
  build "${@:2}"
  export UBSAN_OPTIONS=print_stacktrace=1
}
