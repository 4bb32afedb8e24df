#!/usr/bin/env bash
# Checks proofs/coq from scratch, prints what each claim assumes, and builds fairk-proved.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
source "$root/scripts/setup.sh"

fail() {
  echo "prove: $*" >&2
  exit 1
}
(($# == 0)) || { echo "usage: ./run prove" >&2; exit 2; }
install_missing coq ocaml ocaml-findlib libzarith-ocaml-dev libyojson-ocaml-dev

build_dir=$(realpath -m "$build_dir")
# A program must not outlive the proofs that it came from.
rm -rf "$build_dir/coq" "$build_dir/fairk-proved"
mkdir -p "$build_dir/coq"
cp "$root"/proofs/coq/* "$build_dir/coq"
cd "$build_dir/coq"

! grep -nwE 'Admitted|admit|Axioms?|Parameters?|Conjecture|bypass_check|Unset|Extract' ./*.v ||
  fail "nothing may be assumed, switched off or extracted by hand"
for file in $(coqdep -sort -Q . Fairk ./*.v); do
  # Every warning is an error, but for the remark that extraction writes to this folder.
  coqc -q -w +default,-extraction-default-directory -Q . Fairk "$file"
done

# assumptions STATEMENT PROOF: has Coq confirm that the one proves the other, and say on what.
assumptions() {
  echo "Definition audited_$((++audited)) : $1 := $2. Print Assumptions audited_$audited."
}
# Coq lists the claims, so none can be missed. The three that only help to state others are left out.
echo "From Fairk Require Statement. Print Module Statement.Claim." >Claims.v
mapfile -t claims < <(coqc -q -Q . Fairk Claims.v | tr -s '[:space:]' ' ' |
  grep -oE '(Definition|Parameter) [^ .]+' | cut -d ' ' -f 2 |
  grep -vxE 'of_every_run|of_every_rounding|of_all_centres')
audited=0
{
  echo "From Fairk Require Statement Proved."
  for claim in "${claims[@]}"; do assumptions "Statement.Claim.$claim" "Proved.$claim"; done
  # Last comes an axiom, to show that one would be reported.
  echo "Axiom planted : False."
  assumptions False planted
} >Audit.v
mapfile -t report < <(coqc -q -Q . Fairk Audit.v)

closed="Closed under the global context"
((${#claims[@]} > 0)) || fail "Statement.v has no claims"
for i in "${!claims[@]}"; do
  [[ ${report[i]-} == "$closed" ]] || fail "${claims[i]} is not proved outright:" "${report[@]:i}"
  printf '%-26s %s\n' "${claims[i]}" "${report[i]}"
done
[[ ${report[*]:${#claims[@]}} == *"planted : False"* ]] || fail "a planted axiom went unreported"

ocamlfind ocamlopt -O3 -package zarith -w -a -c fair_round.mli fair_round.ml
ocamlfind ocamlopt -O3 -package zarith,yojson,str -w +a-4-40-42-70 -warn-error +a -linkpkg \
  fair_round.cmx main.ml -o "$build_dir/fairk-proved"
echo "${#claims[@]} claims are proved with no assumptions. Built $build_dir/fairk-proved"
