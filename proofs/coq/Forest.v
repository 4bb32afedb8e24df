(* Correction 4: with ties to the lowest point, the edges (u, S_u) form a forest, and so the levels
   of u and S_u differ in parity. *)
From Fairk Require Export Masses.

Section Forest.
Context {I : instance} {y t} {Run : run y t}.
Hypothesis Many : (k < length (reps t))%nat.

Notation next := (next t).
Let edge u := d u (next u).

(* An order in which every edge, but for a root's, leads to an earlier point. *)
Definition earlier (u v : point) : Prop :=
  edge u < edge v \/
  edge u == edge v /\ (u + next u < v + next v \/ u + next u = v + next v /\ u < v)%nat.

Lemma earlier_trans u v z : earlier u v -> earlier v z -> earlier u z.
Proof. intros [| []] [| []]; try (left; lra). right. split; [lra | lia]. Qed.

Lemma earlier_irrefl u : ~ earlier u u.
Proof. intros [| []]; [lra | lia]. Qed.

Lemma next_is_earlier u : u ∈ reps t -> is_root next u = false -> earlier (next u) u.
Proof.
  intros Hu NoRoot. destruct (next_is_another Many u Hu) as [Hv Distinct].
  assert (Candidate : u ∈ {{z ∈ (reps t) | negb (z =? next u)}}).
  { apply filter_In. split; [assumption |]. apply negb_true_iff, Nat.eqb_neq. congruence. }
  pose proof (nearest_le (next u) _ u Candidate) as Shorter.
  assert (Ascending : ascending {{z ∈ (reps t) | negb (z =? next u)}}).
  { rewrite reps_is. apply filter_ascending, filter_ascending, X_ascending. }
  pose proof (nearest_lowest (next u) _ u Ascending Candidate) as Lowest.
  rewrite <- next_is in Shorter, Lowest.
  pose proof (d_symmetric V u (next u) (reps_in_X _ Hu) (reps_in_X _ Hv)).
  unfold earlier, edge.
  destruct (Qlt_le_dec (d (next u) (next (next u))) (d u (next u))); [now left |].
  right. split; [lra |]. specialize (Lowest ltac:(lra)). unfold is_root in NoRoot.
  apply andb_false_iff in NoRoot as [?%Nat.ltb_ge | ?%Nat.eqb_neq]; lia.
Qed.

(* The points passed on the way are distinct, so the way ends before the representatives run out. *)
Lemma depth_settles limit : forall u passed,
  NoDup passed -> incl passed (reps t) -> u ∈ reps t -> (forall v, v ∈ passed -> earlier u v) ->
  (length (reps t) <= S limit + length passed)%nat ->
  depth next (S limit) u = depth next limit u.
Proof.
  assert (Extend : forall u passed, NoDup passed -> (forall v, v ∈ passed -> earlier u v) ->
                                    NoDup (u :: passed)).
  { intros u passed N Later. constructor; [| assumption]. intros H%Later.
    now apply earlier_irrefl in H. }
  induction limit as [| limit IH]; intros u passed N Sub Hu Later Room;
    change (depth next (S ?m) u) with (if is_root next u then O else S (depth next m (next u)));
    destruct (is_root next u) eqn:Root; try reflexivity;
    pose proof (proj1 (next_is_another Many u Hu)) as Hv;
    assert (Later' : forall v, v ∈ u :: passed -> earlier (next u) v)
      by (intros v [<- | H]; eauto using next_is_earlier, earlier_trans).
  - assert (length (next u :: u :: passed) <= length (reps t))%nat
      by (apply NoDup_incl_length; auto using incl_cons).
    cbn in *. lia.
  - f_equal. apply (IH _ (u :: passed)); auto using incl_cons. cbn. lia.
Qed.

Lemma level_step u : u ∈ reps t -> level t u = if is_root next u then O else S (level t (next u)).
Proof.
  intros Hu. rewrite level_is.
  rewrite <- (depth_settles (length (reps t)) u []); try easy; [constructor | lia].
Qed.

Lemma levels_alternate u : u ∈ reps t -> Nat.even (level t (next u)) = negb (Nat.even (level t u)).
Proof.
  intros Hu. pose proof (level_step u Hu) as Step. destruct (is_root next u) eqn:Root.
  - apply andb_true_iff in Root as [Lower%Nat.ltb_lt Mutual%Nat.eqb_eq].
    rewrite (level_step (next u)) by now apply next_is_another. unfold is_root.
    rewrite Mutual, Step, (proj2 (Nat.ltb_ge _ _)) by lia. reflexivity.
  - now rewrite Step, Nat.even_succ, <- Nat.negb_even, negb_involutive.
Qed.

End Forest.
