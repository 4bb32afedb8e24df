(* Writes fair_round.ml. Whole numbers become Zarith's, by the standard library's own rules. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatBigInt ExtrOcamlZBigInt.
From Fairk Require Import Hypotheses.

Extraction "fair_round.ml" fair_round is_valid is_feasible.
