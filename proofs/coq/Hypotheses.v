(* Tests of the theorems' hypotheses. The witnesses pass them, and so must fairk-proved's input. *)
From Fairk Require Export Sorting.

Section Hypotheses.
Context {I : instance}.

Definition is_valid : bool :=
  (1 <=? n) && (1 <=? p) &&
  forallb (fun v => (0 ≤? w v) && Qeq_bool (d v v) 0 &&
    forallb (fun u => Qeq_bool (d v u) (d u v) && forallb (fun z => d v u ≤? d v z + d z u) X) X) X.

Definition is_feasible (y : point -> Q) : bool :=
  Qeq_bool (sum X y) (of_nat (Nat.min k n)) &&
  forallb (fun v => (0 ≤? y v) && (y v ≤? 1) && (1 ≤? sum (ball v) y)) X.

Lemma is_valid_sound : is_valid = true -> valid.
Proof.
  unfold is_valid. rewrite !andb_true_iff, !Nat.leb_le, forallb_forall.
  do 2 setoid_rewrite andb_true_iff. setoid_rewrite forallb_forall.
  setoid_rewrite andb_true_iff. setoid_rewrite forallb_forall.
  setoid_rewrite Qle_bool_iff. setoid_rewrite Qeq_bool_iff.
  intros [[Hn Hp] All]. split; try assumption; intros v; intros; now apply All.
Qed.

Lemma is_feasible_sound y : is_feasible y = true -> feasible y.
Proof.
  unfold is_feasible. rewrite andb_true_iff, Qeq_bool_iff, forallb_forall. intros [Total All].
  split; [| assumption |]; intros v Hv%All; now rewrite !andb_true_iff, !Qle_bool_iff in Hv.
Qed.

End Hypotheses.
