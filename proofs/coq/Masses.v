(* Steps 2 to 4: where the mass goes, and what that does to the price sum. *)
From Fairk Require Export Run.

Section Masses.
Context {I : instance} {y t} {Run : run y t}.
Hypothesis Many : (k < length (reps t))%nat.

Lemma gathered_total : sum (reps t) (gathered t) == of_nat k.
Proof.
  pose proof (NoDup_incl_length reps_nodup reps_in_X) as Few. rewrite X_length in Few.
  replace k with (Nat.min k n) by lia. rewrite <- (y_total y Y).
  rewrite <- (sum_by_groups X (reps t) _ _ reps_nodup (fun z _ => home_in_reps z)).
  apply sum_eq. intros u _. now rewrite gathered_is.
Qed.

Lemma surplus_nonneg : 0 <= Σ v ∈ (reps t), Qmax 0 (gathered t v - 1).
Proof. apply sum_nonneg. intros. linear. Qed.

Lemma capped_range u : u ∈ reps t -> Qmin (gathered t u) 1 <= capped t u <= 1.
Proof.
  intros Hu. rewrite capped_is. unfold cap.
  generalize (pour_range (fun v => Qmax 0 (1 - gathered t v)) _ u _ surplus_nonneg
                         (fun v _ => Q.le_max_l _ _) Hu).
  generalize (Σ v ∈ (reps t), Qmax 0 (gathered t v - 1)). intros surplus.
  generalize (pour surplus (fun v => Qmax 0 (1 - gathered t v)) (reps t) u). intros x. linear.
Qed.

Lemma capped_half_to_one u : u ∈ reps t -> 1/2 <= capped t u <= 1.
Proof. intros Hu. generalize (capped_range u Hu) (proj1 half_at_home u Hu). linear. Qed.

Lemma capped_total : sum (reps t) (capped t) == of_nat k.
Proof.
  rewrite (sum_eq _ _ (cap (reps t) (gathered t))) by (intros; now rewrite capped_is).
  unfold cap. rewrite <- sum_add, pour_total.
  - rewrite <- gathered_total. termwise. intros. linear.
  - apply reps_nodup.
  - intros. linear.
  - split; [apply surplus_nonneg |].
    assert (of_nat k <= size (reps t)) by (apply of_nat_le; lia).
    enough (Σ v ∈ (reps t), Qmax 0 (gathered t v - 1) + size (reps t) <=
            Σ v ∈ (reps t), Qmax 0 (1 - gathered t v) + sum (reps t) (gathered t))
      by (pose proof gathered_total; lra).
    rewrite size_is_sum. termwise. intros. linear.
Qed.

Let low := {{v ∈ (reps t) | negb (1 ≤? capped t v)}}.
Let order := sort_by (fun v => - price t v) low.
Let freed := Σ v ∈ low, (capped t v - 1/2).
Let poured := pour freed (fun _ => 1/2) order.

Lemma lifted_cases u : lifted t u = if 1 ≤? capped t u then 1 else 1/2 + poured u.
Proof. apply lifted_is. Qed.

Lemma freed_range u : u ∈ order -> 0 <= capped t u - 1/2 <= 1/2.
Proof. intros [Hu%capped_half_to_one _]%in_sort%filter_In. linear. Qed.

Lemma freed_is : Σ v ∈ order, (capped t v - 1/2) == freed.
Proof. apply sum_sort. Qed.

Lemma order_nodup : NoDup order.
Proof. apply sort_nodup, NoDup_filter, reps_nodup. Qed.

Lemma lifting_moves f :
  Σ u ∈ (reps t), lifted t u * f u - Σ u ∈ (reps t), capped t u * f u ==
  Σ u ∈ order, poured u * f u - Σ u ∈ order, (capped t u - 1/2) * f u.
Proof.
  unfold order. rewrite !sum_sort. unfold low. termwise. intros u Hu%capped_half_to_one.
  rewrite lifted_cases. destruct (le_spec 1 (capped t u)); cbn [negb]; [| ring].
  setoid_replace (capped t u) with 1 by lra. ring.
Qed.

Lemma lifted_total : sum (reps t) (lifted t) == of_nat k.
Proof.
  pose proof (lifting_moves (fun _ => 1)) as Moves. cbv beta in Moves.
  assert (Ones : forall l f, Σ u ∈ l, f u * 1 == sum l f) by (intros; apply sum_eq; intros; ring).
  rewrite !Ones, freed_is, capped_total in Moves.
  enough (sum order poured == freed) by lra.
  apply pour_total; [apply order_nodup | intros; linear |].
  rewrite <- freed_is. split; [apply sum_nonneg | apply sum_le]; apply freed_range.
Qed.

Lemma lifted_half_integral u : lifted t u == 1/2 \/ lifted t u == 1.
Proof.
  set (high := {{v ∈ (reps t) | 1 ≤? capped t v}}).
  assert (Count : freed + 1/2 * size low + size high == of_nat k).
  { rewrite <- capped_total, !size_is_sum. unfold freed, low, high. termwise.
    intros v Hv%capped_half_to_one. linear. }
  set (halves := (2 * Z.of_nat k + - Z.of_nat (length low) + -2 * Z.of_nat (length high))%Z).
  destruct (pour_halves order u freed halves) as [E | E].
  - rewrite <- freed_is. apply sum_nonneg, freed_range.
  - unfold halves. rewrite !inject_Z_plus, !inject_Z_mult, inject_Z_opp. unfold of_nat in Count.
    change (inject_Z 2) with 2. change (inject_Z (-2)) with (-2). linear.
  - rewrite lifted_cases. fold poured in E. linear.
  - rewrite lifted_cases. fold poured in E. linear.
Qed.

Lemma lifting_lowers_prices : price_sum t (lifted t) <= price_sum t (capped t).
Proof.
  pose proof (pour_cheapest (fun _ => 1/2) (fun v => - price t v) order freed _ order_nodup
                            (sort_rising _ _) freed_range freed_is) as Cheapest.
  pose proof (lifting_moves (fun v => - price t v)) as Moves. fold poured in Cheapest.
  enough (price_sum t (lifted t) - price_sum t (capped t) ==
          Σ u ∈ (reps t), lifted t u * - price t u - Σ u ∈ (reps t), capped t u * - price t u)
    by (cbv beta in *; lra).
  unfold price_sum. termwise. intros. ring.
Qed.

Lemma next_is_another u : u ∈ reps t -> next t u ∈ reps t /\ next t u <> u.
Proof.
  intros Hu. rewrite <- Nat.eqb_neq, <- negb_true_iff, <- (filter_In (fun z => negb (z =? u))).
  rewrite next_is. apply nearest_in. intros None.
  assert (Alone : incl (reps t) [u]).
  { intros z Hz. destruct (z =? u) eqn:E; [left; symmetry; now apply Nat.eqb_eq |].
    right. rewrite <- None. apply filter_In. now rewrite E. }
  apply (NoDup_incl_length reps_nodup) in Alone. pose proof (proj2 half_at_home). cbn in Alone. lia.
Qed.

(* What u lacks of a unit, it takes in the LP from at least half-way to S_u. *)
Lemma lack_is_paid_for u : u ∈ reps t -> d u (next t u) ** p * (1 - gathered t u) <= 2 ** p * C y u.
Proof.
  intros Hu. pose proof (reps_in_X u Hu) as HX.
  pose proof (d_nonneg V u _ HX (reps_in_X _ (proj1 (next_is_another u Hu)))) as Edge.
  pose proof (shares_within_openings y Y u (fun z => nearest z (reps t) =? u) HX) as Own.
  cbv beta in Own. rewrite <- gathered_is in Own. destruct (shares_serve y Y u HX) as [Total Range].
  set (own := sum (filter _ (ball u)) _) in Own. pose proof (power_nonneg _ p Edge).
  enough (d u (next t u) ** p * (sum (ball u) (nearest_shares y u) - own) <= 2 ** p * C y u) as Far
    by (rewrite Total in Far; nra).
  unfold own, C. termwise. intros z Hz. pose proof (two_power_pos p).
  destruct (Nat.eqb_spec (nearest z (reps t)) u) as [| Other].
  - pose proof (share_costs_nonneg y Y V u z HX Hz). nra.
  - pose proof (next_within_twice u z Hu (proj1 (proj1 (in_ball _ _) Hz)) Other) as Twice.
    apply (power_le _ _ p Edge), (scale_le (nearest_shares y u z)) in Twice; [| now apply Range].
    rewrite power_mul in Twice. lra.
Qed.

Lemma price_sum_by_point mass :
  price_sum t mass == Σ v ∈ X, w v * (d (rep t v) (next t (rep t v)) ** p * (1 - mass (rep t v))).
Proof.
  rewrite <- (sum_by_groups X (reps t) (rep t) _ reps_nodup rep_in_reps). apply sum_eq. intros u _.
  rewrite price_is, <- Qmult_assoc, Qmult_comm, sum_scale. apply sum_eq.
  intros v [_ ->%Nat.eqb_eq]%filter_In. ring.
Qed.

Lemma capped_prices : price_sum t (capped t) <= 2 ** p * lp_cost y.
Proof.
  rewrite price_sum_by_point. unfold lp_cost. termwise. intros v Hv.
  destruct (proj1 facts v Hv) as (Hu & Smaller & _). set (u := rep t v) in *.
  enough (H : d u (next t u) ** p * (1 - capped t u) <= 2 ** p * C y v).
  { apply (scale_le (w v)) in H; [lra | now apply (w_nonneg V)]. }
  pose proof (two_power_pos p). pose proof (C_nonneg y Y V v Hv).
  pose proof (dp_nonneg V u _ (reps_in_X _ Hu) (reps_in_X _ (proj1 (next_is_another u Hu)))).
  destruct (Qlt_le_dec (capped t u) 1) as [Low | Full]; [| nra].
  assert (Rose : gathered t u <= capped t u) by (generalize (capped_range u Hu); linear).
  assert (R t u == 2 * C y u) by (apply short_has_cost_radius; [assumption | lra]).
  assert (C y u <= C y v) by (pose proof (proj1 (R_cases v)); lra).
  pose proof (lack_is_paid_for u Hu). nra.
Qed.

End Masses.
