(* Fully fair centres are a solution of the LP, so its optimum is at most their cost. *)
From Fairk Require Export Bounds.

Section Optimum.
Context {I : instance} (S : list point) (Centres : centres S) (Fair : fair 1 S).

(* The centres open wholly, and the rest of the budget goes anywhere. *)
Lemma centres_as_openings : exists y, feasible y /\ forall u, u ∈ S -> 1 <= y u.
Proof.
  destruct Centres as (_ & Distinct & Sub & Few).
  set (room u := 1 - indicator S u). set (spare := of_nat (Nat.min k n) - size S).
  assert (Room : forall u, u ∈ X -> 0 <= room u).
  { intros u _. pose proof (indicator_range S Distinct u). unfold room. lra. }
  assert (Spare : 0 <= spare <= sum X room).
  { unfold room. rewrite <- sum_sub, <- size_is_sum, (indicator_total S Sub), X_length.
    apply (NoDup_incl_length Distinct) in Sub. rewrite X_length in Sub.
    assert (size S <= of_nat (Nat.min k n) <= of_nat n) by (rewrite <- !of_nat_le; lia).
    unfold spare. lra. }
  set (y u := indicator S u + pour spare room X u).
  assert (Range : forall u, u ∈ X -> 0 <= indicator S u <= y u /\ y u <= 1).
  { intros u Hu. generalize (pour_range room X u spare (proj1 Spare) Room Hu).
    pose proof (indicator_range S Distinct u). unfold y. generalize (pour spare room X u).
    intros x. unfold room. linear. }
  exists y. split; [split |].
  - intros u Hu%Range. lra.
  - unfold y. rewrite <- sum_add, (indicator_total S Sub), pour_total by auto using X_nodup.
    unfold spare. ring.
  - intros v Hv. eapply Qle_trans; [exact (centres_fill_ball S v Centres Fair Hv) |].
    apply sum_le. intros u [Hu%Range _]%in_ball. lra.
  - intros u Hu. pose proof (Range u (Sub u Hu)). pose proof (indicator_in S Distinct u Hu). lra.
Qed.

Lemma lp_below_centres y : valid -> optimal y -> lp_cost y <= cost S.
Proof.
  intros V [_ Least]. destruct centres_as_openings as (other & Feasible & Whole).
  eapply Qle_trans; [exact (Least other Feasible) |]. apply sum_le. intros v Hv.
  apply scale_le; [now apply (w_nonneg V) |].
  pose proof (nearest_in v S (proj1 Centres)) as Hs.
  assert (Ball : nearest v S ∈ ball v).
  { apply in_ball. split; [now apply Centres | now apply nearest_is_within]. }
  set (s := nearest v S) in *.
  eapply Qle_trans; [apply (shares_cheapest other V v (fun u => if s =? u then 1 else 0) Hv) |].
  - split; [apply sum_at; auto using ball_nodup |]. intros u [Hu%(y_nonneg other Feasible) _]%in_ball.
    destruct (Nat.eqb_spec s u) as [<- |]; [pose proof (Whole s Hs) |]; lra.
  - rewrite <- (sum_at (ball v) s (d v s ** p) (ball_nodup v) Ball). apply sum_le. intros u _.
    destruct (Nat.eqb_spec s u) as [<- |]; lra.
Qed.

End Optimum.
