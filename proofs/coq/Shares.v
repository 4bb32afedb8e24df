(* The shares that a point takes from feasible openings, and Theorem 2. *)
From Fairk Require Export Filter Pouring.

Section Shares.
Context {I : instance} (y : point -> Q) (Y : feasible y).

Lemma y_nonneg u : u ∈ X -> 0 <= y u.
Proof. apply (y_range y Y). Qed.

Lemma y_within_budget : sum X y <= of_nat k.
Proof. rewrite (y_total y Y). apply of_nat_le. lia. Qed.

Lemma shares_serve v : v ∈ X -> serves y v (nearest_shares y v).
Proof.
  intros Hv. unfold nearest_shares.
  assert (Room : forall u, u ∈ sort_by (d v) (ball v) -> 0 <= y u).
  { intros u [? _]%in_sort%in_ball. now apply y_nonneg. }
  split.
  - rewrite <- (sum_sort (d v)). apply pour_total; auto using sort_nodup, ball_nodup.
    rewrite sum_sort. split; [lra | now apply (y_fills y Y)].
  - intros u Hu%(in_sort (d v)). generalize (pour_range y _ u 1 ltac:(lra) Room Hu).
    generalize (pour 1 y (sort_by (d v) (ball v)) u). intros x. linear.
Qed.

Lemma shares_within_openings v test : v ∈ X ->
  Σ z ∈ {{z ∈ (ball v) | test z}}, nearest_shares y v z <= Σ z ∈ {{z ∈ X | test z}}, y z.
Proof.
  intros Hv. rewrite !sum_filter. unfold ball. termwise. intros z Hz. pose proof (y_nonneg z Hz).
  destruct (within 1 v z) eqn:E, (test z); try lra. now apply shares_serve, in_ball.
Qed.

Lemma ball_nonempty v : v ∈ X -> exists u, u ∈ ball v.
Proof.
  intros Hv%(y_fills y Y). destruct (ball v) as [| u]; [unroll; lra | exists u; now left].
Qed.

Hypothesis V : valid.

Lemma radius_nonneg v a : v ∈ X -> r v = Some a -> 0 <= a.
Proof.
  intros Hv E. destruct (ball_nonempty v Hv) as (u & [Hu Within]%in_ball).
  pose proof (proj1 (within_iff _ _ _) Within a E). pose proof (d_nonneg V v u Hv Hu). lra.
Qed.

Lemma ball_powers v a z : v ∈ X -> r v = Some a -> z ∈ ball v -> d v z ** p <= a ** p.
Proof.
  intros Hv E [Hz Within]%in_ball. apply power_le; [now apply d_nonneg |].
  pose proof (proj1 (within_iff _ _ _) Within a E). lra.
Qed.

Lemma share_costs_nonneg v u : v ∈ X -> u ∈ ball v -> 0 <= nearest_shares y v u * d v u ** p.
Proof.
  intros Hv Hu. apply Qmult_le_0_compat; [now apply shares_serve |].
  apply dp_nonneg; auto. now apply in_ball in Hu.
Qed.

Lemma C_nonneg v : v ∈ X -> 0 <= C y v.
Proof. intros Hv. apply sum_nonneg. auto using share_costs_nonneg. Qed.

Lemma lp_cost_nonneg : 0 <= lp_cost y.
Proof. apply sum_nonneg. intros. apply Qmult_le_0_compat; [apply (w_nonneg V) | apply C_nonneg]; auto. Qed.

Lemma shares_cheapest v x : v ∈ X -> serves y v x -> C y v <= Σ u ∈ (ball v), x u * d v u ** p.
Proof.
  intros Hv [Total Range]. unfold C. rewrite <- !(sum_sort (d v) (ball v)).
  apply (pour_cheapest y (fun u => d v u ** p)).
  - apply sort_nodup, ball_nodup.
  - assert (Sub : incl (sort_by (d v) (ball v)) X) by now intros u [? _]%in_sort%in_ball.
    induction (sort_rising (d v) (ball v)) as [| u l _ IH Least]; constructor;
      apply incl_cons_inv in Sub as [Hu Sub]; [now apply IH |].
    eapply Forall_impl; [| exact Least]. intros z. now apply power_le, d_nonneg.
  - intros u Hu%in_sort. auto.
  - now rewrite sum_sort.
Qed.

(* Markov's inequality. *)
Lemma half_within v limit : v ∈ X -> 2 * C y v <= limit ->
  1/2 <= Σ z ∈ {{z ∈ X | d v z ** p ≤? limit}}, y z.
Proof.
  intros Hv Limit. eapply Qle_trans; [| now apply (shares_within_openings v)].
  destruct (shares_serve v Hv) as [Total Range]. pose proof (share_costs_nonneg v) as Costs.
  pose proof (C_nonneg v Hv) as Nonneg. unfold C in *. set (x := nearest_shares y v) in *.
  set (near := Σ z ∈ {{z ∈ (ball v) | d v z ** p ≤? limit}}, x z).
  destruct (Qlt_le_dec 0 limit).
  - enough (limit * (sum (ball v) x - near) <= Σ u ∈ (ball v), x u * d v u ** p) as H
      by (rewrite Total in H; rewrite half_is; nra).
    unfold near. termwise. intros z Hz. specialize (Range z Hz). specialize (Costs z Hv Hz).
    destruct (le_spec (d v z ** p) limit); nra.
  - enough (sum (ball v) x <= near) by linear. unfold near. termwise. intros z Hz.
    pose proof (term_le_sum (ball v) _ z Hz (fun u => Costs u Hv)). cbv beta in *.
    destruct (le_spec (d v z ** p) limit); nra.
Qed.

Lemma whole_within v a limit : v ∈ X -> r v = Some a -> a ** p <= limit ->
  1 <= Σ z ∈ {{z ∈ X | d v z ** p ≤? limit}}, y z.
Proof.
  intros Hv E Limit. eapply Qle_trans; [now apply (y_fills y Y v) |]. unfold ball. termwise.
  intros z Hz. pose proof (y_nonneg z Hz). destruct (within 1 v z) eqn:Within; [| linear].
  assert (d v z ** p <= a ** p) by now apply ball_powers, in_ball. linear.
Qed.

Lemma filter_is_fair radius : (forall v, v ∈ X -> r v = Some (radius v)) ->
  let S := {{v ∈ X | Filter (fun v => radius v ** p) v =? v}} in centres S /\ fair 2 S.
Proof.
  intros Finite S. set (R := fun v => radius v ** p) in *.
  assert (Nonneg : forall v, v ∈ X -> 0 <= R v)
    by (intros; eapply power_nonneg, radius_nonneg; eauto).
  pose proof (filter_facts V R Nonneg _ S (fun _ => eq_refl) eq_refl) as [Facts _].
  repeat split.
  - now apply (S_nonempty V R Nonneg (Filter R)).
  - apply NoDup_filter, X_nodup.
  - apply incl_filter.
  - destruct (count_by_mass V R Nonneg _ S (fun _ => eq_refl) eq_refl y 1 y_nonneg) as [_ Count].
    + intros u Hu. eapply whole_within; eauto. apply Qle_refl.
    + apply of_nat_le. pose proof y_within_budget. lra.
  - intros v Hv. destruct (Facts v Hv) as (In & _ & Near). exists (Filter R v).
    split; [assumption |]. apply within_iff. rewrite (Finite v Hv). intros a [= <-].
    rewrite (d_symmetric V) by (auto; now apply filter_In in In).
    apply (twice_as_far V); eauto using radius_nonneg.
Qed.

End Shares.
