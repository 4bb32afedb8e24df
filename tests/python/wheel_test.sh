#!/usr/bin/env bash
# The package as a stranger gets it: from a git checkout to an sdist, to a wheel, to an installation
# away from both. It is built without optimisation, to shorten the wait.
set -euo pipefail
source_dir=$1 python=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH FAIRK_VECTOR_LEVEL
export FAIRK_CMAKE_ARGS="-DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}
quietly() {
  "$@" >log 2>&1 || fail "$*"$'\n'"$(tail -n 50 log)"
}

echo "From the sdist to a wheel"
mkdir checkout
tar -C "$source_dir" --exclude='./build*' --exclude='./dist' --exclude='./.*' -c . | tar -C checkout -x
quietly "$python" -m build --no-isolation --sdist --outdir dist checkout
rm -r checkout
quietly "$python" -m venv --system-site-packages --without-pip env
pip=(env/bin/python -m pip --no-cache-dir)
quietly "${pip[@]}" wheel --no-build-isolation --no-index --no-deps -w dist dist/fairk-*.tar.gz
quietly "${pip[@]}" install --no-index dist/fairk-*.whl
package=$(echo env/lib/python*/site-packages/fairk)
[[ -f $package/py.typed ]] || fail "the annotations are not declared"
grep -rqF GLPK --include=NOTICE "$package"-*.dist-info || fail "the licences are not stated"

echo "The README's example, at each vector level of this processor"
sed -n '/^```python/,/^```$/{//!p}' "$source_dir/README.md" >example.py
for level in $(env/bin/python -c 'from fairk._processor import usable_levels as l; print(l)'); do
  export FAIRK_VECTOR_LEVEL=$level
  quietly env/bin/python -W error example.py
  grep -q '[0-9]' log || fail "the example printed nothing at $level"
  quietly env/bin/python -c "import fairk; assert '/_$level/' in open('/proc/self/maps').read()"
done
[[ $level == baseline ]] || fail "the last resort is $level"

if [[ $(uname -m) == x86_64 ]]; then
  echo "Only the wider levels hold wider instructions"
  # Every instruction of AVX and later starts with a v.
  count() { objdump -d --no-show-raw-insn "$package"/$1 | grep -cP "$2" || true; }
  for portable in '_processor.*.so' '_baseline/*.so'; do
    (($(count "$portable" ':\tv') == 0)) || fail "$portable needs AVX"
  done
  (($(count '_avx2/*.so' '%ymm') > 0)) || fail "avx2 has no vector code"
  (($(count '_avx2/*.so' '%zmm') == 0)) || fail "avx2 needs AVX-512"
  (($(count '_avx512/*.so' '%zmm') > 0)) || fail "avx512 has no vector code"
fi
