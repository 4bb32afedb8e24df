#!/usr/bin/env bash
# Fails if a folder includes a header of one that it may not stand on, or another's private header.
set -euo pipefail

declare -A stands_on=(
  [proofs]=""
  [fast]=""
  [reference]="proofs"
  [io]="proofs"
  [app]="proofs fast reference io"
  [fuzz]="proofs fast reference io app"
  [cli]="proofs fast reference io app fuzz"
  [python]="proofs fast reference io app fuzz"
  # These two make fairk-verify.
  [cli/verify]="proofs io"
  [cli/common]="proofs io"
)

# find_owner ROOT FOLDER FILE HEADER sets `owner` to the folder whose header that is, to "private" if
# it belongs to another folder's sources, or to nothing if it is not ours.
find_owner() {
  local root=$1 top=${2%%/*} header=$4 path
  for path in "${3%/*}/$header" "$root/$top/src/$header" "$root/$top/$header"; do
    [[ -f $path ]] || continue
    [[ $path != *..* ]] || path=$(realpath "$path")
    owner=private
    [[ $path != "$root/$2"/* && $path != "$root/$top/common"/* ]] || owner=$2
    return
  done
  for owner in proofs fast reference io app fuzz; do
    [[ ! -f $root/$owner/include/$header ]] || return 0
  done
  owner=app
  [[ ! -f $root/app/released/$header ]] || return 0
  owner=$(find "$root"/{proofs,fast,reference,io,app,fuzz,cli,python} -path "*/$header" -printf private -quit)
}

# Prints each include that points the wrong way.
wrong_includes() {
  local root=$1 folder file header owner
  for folder in "${!stands_on[@]}"; do
    while IFS=: read -r file header; do
      find_owner "$root" "$folder" "$file" "$header"
      [[ -z $owner || " $folder ${stands_on[$folder]} " == *" $owner "* ]] ||
        echo "${file#"$root"/} includes $header ($owner)"
    done < <(grep -rE --include='*.[ch]pp' '^ *# *include *["<].*\.[ch]pp[">]' "$root/$folder" |
      grep -vE '<(boost|nlohmann|CLI)/' | sed -E 's/: *# *include *["<]([^">]*).*/:\1/')
  done
}

wrong=$(wrong_includes "$(realpath "$1")")
[[ -z $wrong ]] || { echo "$wrong"; exit 1; }

echo "It notices each kind of wrong include"
planted=$(mktemp -d)
trap 'rm -rf "$planted"' EXIT
mkdir -p "$planted"/{proofs,reference,app,fuzz,python,io/src,fast/{src,include/fairk},cli/{verify,common}}
touch "$planted"/fast/{src/model.hpp,include/fairk/fast.hpp}
echo '#include "fairk/fast.hpp"' >"$planted/io/src/upward.cpp"
echo '#include <fairk/fast.hpp>' >"$planted/cli/verify/solver.cpp"
echo '#include "model.hpp"' >"$planted/fuzz/private.cpp"
echo '#include "../fast/src/model.hpp"' >"$planted/app/relative.cpp"
echo '#include "fairk/fast.hpp"' >"$planted/app/allowed.cpp"
diff <(wrong_includes "$planted" | cut -d ' ' -f 1 | sort -u) - <<'EXPECTED'
app/relative.cpp
cli/verify/solver.cpp
fuzz/private.cpp
io/src/upward.cpp
EXPECTED
