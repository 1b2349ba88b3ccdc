#!/usr/bin/env bash
# apt: coq
# Builds docs/proofs in a scratch folder, and checks that the theorems rest on the allowed axioms alone.
# Then spoils a proof with Admitted, to see both checks fail.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
cp "$root"/docs/proofs/*.v "$scratch"
cd "$scratch"

# The standard library builds its reals on the first three. The last is the excluded middle.
allowed='ClassicalDedekindReals.sig_forall_dec
ClassicalDedekindReals.sig_not_dec
FunctionalExtensionality.functional_extensionality_dep
Classical_Prop.classic'

fail() {
  printf 'proofs: %s\n' "$*" >&2
  exit 1
}

compile() { coqc -q -Q . Weiszfeld "$1"; }

# Prints what the theorems assume beyond the allowed axioms.
other_assumptions() {
  cat >Assumptions.v <<'COQ'
From Weiszfeld Require Statements Proved.
Definition checked : Statements.theorems := Proved.proved.
Print Assumptions checked.
COQ
  compile Assumptions.v >assumptions.txt || fail "Proved.proved does not prove Statements.theorems"
  # A name starts a line, and its type follows it or is indented.
  sed -n '/^Axioms:$/d; s/^\([^ ][^ ]*\).*/\1/p' assumptions.txt | grep -vxF "$allowed" || true
}

# Rechecks our files with Coq's stand-alone kernel, and prints what they declare without proof.
# This also sees a lemma that no theorem uses, and an axiom that borrows an allowed name.
own_axioms() {
  local modules=()
  for file in $files; do modules+=(-norec "Weiszfeld.$(basename "$file" .v)"); done
  coqchk -silent -o -Q . Weiszfeld "${modules[@]}" >kernel.txt 2>&1 || fail "coqchk refused the proofs: $(cat kernel.txt)"
  grep -o 'Weiszfeld\..*' kernel.txt || true
}

files=$(coqdep -sort -Q . Weiszfeld ./*.v)
for file in $files; do compile "$file"; done

found=$(other_assumptions)
[ -z "$found" ] || fail "the theorems assume: $found"
found=$(own_axioms)
[ -z "$found" ] || fail "declared without proof: $found"
echo "proofs: $(cat $files | wc -l) lines checked in $SECONDS s, from these axioms alone:"
grep -oF "$allowed" assumptions.txt | sed 's/^/  /'

sed -i 's/Qed\./Admitted./' Conjecture.v
compile Conjecture.v
compile Proved.v
found=$(other_assumptions)
[[ $found == *preimages_finite* ]] || fail "Print Assumptions missed an Admitted"
found=$(own_axioms)
[[ $found == *preimages_finite* ]] || fail "coqchk missed an Admitted"
echo "proofs: a copy with an Admitted fails both checks"
