(* Writes fair_round.ml. Whole numbers become Zarith's, by the standard library's own rules. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatBigInt ExtrOcamlZBigInt.
From Fairk Require Import Hypotheses.

Extraction "fair_round.ml" Statement.fair_round Hypotheses.is_valid Hypotheses.is_feasible.
