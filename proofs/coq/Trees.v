(* The rules of a tree keep the pairs of any centres that cost less than the goal. *)
From Fairk Require Export Bounds.

Section Trees.
Context {I : instance} (S : list point) (Centres : centres S).

Theorem accepted_tree c goal root : forall allowed,
  (forall v, v ∈ X -> allowed v (nearest v S) = true) ->
  accepts allowed c goal root = true -> goal <= Σ v ∈ X, c v (nearest v S).
Proof.
  destruct (Qlt_le_dec (Σ v ∈ X, c v (nearest v S)) goal) as [Cheap |]; [| easy].
  assert (Node : forall allowed m, (forall v, v ∈ X -> allowed v (nearest v S) = true) ->
            (goal ≤? bound allowed c m) = false /\
            forall v, v ∈ X -> narrowed allowed c goal m v (nearest v S) = true).
  { intros allowed m Allowed. split.
    - pose proof (bound_below_centres allowed c m S Centres Allowed).
      destruct (le_spec goal (bound allowed c m)); [lra | reflexivity].
    - intros v Hv. unfold narrowed. rewrite (Allowed v Hv).
      generalize (bound_with_pair allowed c m S Centres Allowed v Hv). cbv zeta.
      repeat match goal with |- context [?a ≤? ?b] => destruct (le_spec a b) end;
        [intros Excess; exfalso; revert Excess; linear .. | reflexivity]. }
  induction root as [m | m child IH | m a z inside IHinside outside IHoutside];
    intros allowed Allowed; cbn [accepts]; destruct (Node allowed m Allowed) as [-> Kept];
      cbn [orb].
  - easy.
  - now apply IH.
  - intros [Inside Outside]%andb_true_iff. destruct (d a (nearest a S) ≤? d a z) eqn:Near.
    + revert Inside. apply IHinside. intros v Hv. rewrite (Kept v Hv).
      now destruct (Nat.eqb_spec v a) as [-> |].
    + revert Outside. apply IHoutside. intros v Hv. rewrite (Kept v Hv).
      pose proof (nearest_le a S _ (nearest_in v S (proj1 Centres))).
      destruct (le_spec (d a (nearest a S)) (d a z)), (le_spec (d a (nearest v S)) (d a z));
        (easy || lra).
Qed.

Lemma no_tree_without_costs allowed root :
  (forall v, v ∈ X -> allowed v (nearest v S) = true) -> accepts allowed no_costs 1 root = false.
Proof.
  intros Allowed. apply not_true_is_false. intros H%accepted_tree; [| assumption].
  unfold no_costs in H. rewrite sum_const in H. lra.
Qed.

Variable A : Q.
Hypothesis Fair : fair A S.

Lemma goal_in_units unit goal root : 0 < unit ->
  accepts (within A) (whole_costs unit) goal root = true -> unit * goal <= cost S.
Proof.
  intros Unit H%accepted_tree; [| auto using nearest_is_within].
  eapply Qle_trans; [apply scale_le; [lra | exact H] |]. unfold cost. termwise. intros v _.
  rewrite <- (Qmult_div_r (w v * _) unit) by lra. apply scale_le; [lra | apply Qfloor_le].
Qed.

Lemma tree_bounds_cost b unit root : 0 < unit ->
  accepts (within A) (whole_costs unit) (ceiling (b / unit)) root = true -> b <= cost S.
Proof.
  intros Unit H%(goal_in_units _ _ _ Unit). eapply Qle_trans; [| exact H].
  rewrite <- (Qmult_div_r b unit) at 1 by lra. apply scale_le; [lra | apply Qle_ceiling].
Qed.

Lemma cost_in_steps step :
  (forall v u, v ∈ X -> u ∈ X -> exists j, true_costs v u == inject_Z j * step) ->
  exists j, cost S == inject_Z j * step.
Proof.
  intros Steps. unfold cost. generalize (incl_refl X). generalize X at 1 3. intros l.
  induction l as [| v l IH]; [exists 0%Z; now rewrite sum_nil, Qmult_0_l |].
  intros [Hv (j & Rest)%IH]%incl_cons_inv.
  destruct (Steps v (nearest v S) Hv) as [i First]; [apply Centres, nearest_in, Centres |].
  exists (i + j)%Z. rewrite sum_cons, Rest, inject_Z_plus. unfold true_costs in First. lra.
Qed.

Lemma tree_bounds_cost_by_steps b unit step root : 0 < unit -> 0 < step ->
  (forall v u, v ∈ X -> u ∈ X -> exists j, true_costs v u == inject_Z j * step) ->
  let goal := floor ((ceiling (b / step) - 1) * step / unit) + 1 in
  accepts (within A) (whole_costs unit) goal root = true -> b <= cost S.
Proof.
  intros Unit Step (j & Whole)%cost_in_steps goal H%(goal_in_units _ _ _ Unit).
  assert (Above : (ceiling (b / step) - 1) * step / unit < goal).
  { unfold goal, floor. rewrite <- (inject_Z_plus _ 1). apply Qlt_floor. }
  apply (Qmult_lt_l _ _ unit Unit) in Above. rewrite Qmult_div_r in Above by lra.
  assert (Enough : ceiling (b / step) <= inject_Z j).
  { assert (Less : ceiling (b / step) < inject_Z j + 1) by nra.
    unfold ceiling in *. rewrite <- (inject_Z_plus _ 1), <- Zlt_Qlt in Less.
    rewrite <- Zle_Qle. lia. }
  pose proof (Qle_ceiling (b / step)). fold (ceiling (b / step)) in *.
  rewrite <- (Qmult_div_r b step) by lra. nra.
Qed.

Lemma tree_bounds_farthest b root :
  accepts (fun v u => within A v u && ((w v ≤? 0) || negb (b ≤? d v u))) no_costs 1 root = true ->
  exists v, v ∈ X /\ 0 < w v /\ b <= d v (nearest v S).
Proof.
  destruct (find (fun v => negb ((w v ≤? 0) || negb (b ≤? d v (nearest v S)))) X) as [v |] eqn:Far.
  - intros _. exists v. apply find_some in Far as [Hv Far].
    now destruct (le_spec (w v) 0), (le_spec b (d v (nearest v S))).
  - rewrite no_tree_without_costs; [easy |]. intros v Hv.
    rewrite nearest_is_within by assumption. now apply negb_false_iff, (find_none _ _ Far v).
Qed.

End Trees.
