(* Step 5, and Theorem 1 with the cost factor of correction 1. *)
From Fairk Require Export Forest.

Section Guarantees.
Context {I : instance} {y t} {Run : run y t}.

Lemma T_at_step_1 : (length (reps t) <= k)%nat -> T t = reps t.
Proof. intros H%Nat.leb_le. now rewrite T_is, H. Qed.

Lemma T_at_step_5 : (k < length (reps t))%nat -> T t = open (reps t) (level t) (lifted t).
Proof. intros H%Nat.leb_gt. now rewrite T_is, H. Qed.

Lemma T_in_reps : incl (T t) (reps t).
Proof. rewrite T_is. destruct (_ <=? _); [apply incl_refl | apply incl_filter]. Qed.

Lemma closed_facts u : u ∈ reps t -> ~ u ∈ T t ->
  (k < length (reps t))%nat /\ lifted t u == 1/2 /\ gathered t u < 1 /\ next t u ∈ T t.
Proof.
  intros Hu. destruct (le_lt_dec (length (reps t)) k) as [Few | Many]; [now rewrite T_at_step_1 |].
  rewrite (T_at_step_5 Many). unfold open. rewrite !filter_In, (levels_alternate Many u Hu).
  generalize (length {{u ∈ (reps t) | negb (1 ≤? lifted t u) && eqb (Nat.even (level t u)) true}}).
  intros evens. set (side := evens <=? _). intros Closed.
  destruct (le_spec 1 (lifted t u)) as [| Half]; [now destruct Closed |]. repeat split.
  - assumption.
  - destruct (lifted_half_integral Many u); lra.
  - rewrite lifted_is in Half. unfold lift in Half. generalize (capped_range u Hu).
    destruct (le_spec 1 (capped t u)); linear.
  - now apply next_is_another.
  - destruct (Nat.even (level t u)), side; cbn; auto using orb_true_r; now destruct Closed.
Qed.

Lemma few_open : (length (T t) <= k)%nat.
Proof.
  destruct (le_lt_dec (length (reps t)) k) as [Few | Many]; [now rewrite T_at_step_1 |].
  rewrite (T_at_step_5 Many). apply of_nat_le. rewrite <- (lifted_total Many). unfold open.
  set (halves even := {{u ∈ (reps t) | negb (1 ≤? lifted t u) && eqb (Nat.even (level t u)) even}}).
  fold (halves true) (halves false). set (side := length (halves true) <=? length (halves false)).
  assert (Fewer : size (halves side) <= size (halves (negb side))).
  { apply of_nat_le. unfold side.
    destruct (Nat.leb_spec (length (halves true)) (length (halves false)));
      cbn [negb]; lia. }
  clearbody side. set (opened := filter _ (reps t)).
  enough (2 * size opened + size (halves (negb side)) <=
          2 * sum (reps t) (lifted t) + size (halves side)) by lra.
  rewrite !size_is_sum. unfold opened, halves. termwise. intros u _.
  pose proof (lifted_half_integral Many u).
  destruct (le_spec 1 (lifted t u)), (Nat.even (level t u)), side; cbn [negb andb orb eqb]; linear.
Qed.

Lemma T_centres : centres (T t).
Proof.
  repeat split; [| | intros u Hu; apply reps_in_X, T_in_reps, Hu | apply few_open].
  - pose proof (home_in_reps O) as Hu. set (u := nearest O (reps t)) in *.
    destruct (in_dec Nat.eq_dec u (T t)); eapply nonempty; [eassumption |].
    now apply (closed_facts u).
  - rewrite T_is. destruct (_ <=? _); [| apply NoDup_filter]; apply reps_nodup.
Qed.

(* The ball of v holds a unit, and u gathered less. So some point of that ball went elsewhere. *)
Lemma second_leg_length v a : v ∈ X -> r v = Some a -> gathered t (rep t v) < 1 ->
  d (rep t v) (next t (rep t v)) <= 6 * a.
Proof.
  intros Hv E Short. pose proof (first_leg_length v a Hv E). pose proof (rep_in_reps v Hv) as Hu.
  set (u := rep t v) in *. pose proof (Qlt_le_trans _ _ _ Short (y_fills y Y v Hv)) as Less.
  rewrite gathered_is in Less. unfold ball in Less. rewrite !sum_filter in Less.
  apply sum_lt_somewhere in Less as (z & Hz & Less). pose proof (y_nonneg y Y z Hz).
  destruct (Nat.eqb_spec (nearest z (reps t)) u) as [| Other], (within 1 v z) eqn:Within; try lra.
  pose proof (proj1 (within_iff _ _ _) Within a E). pose proof (next_within_twice u z Hu Hz Other).
  apply reps_in_X in Hu.
  pose proof (d_triangle V u v z Hu Hv Hz). pose proof (d_symmetric V u v Hu Hv). lra.
Qed.

Lemma T_fair : fair 8 (T t).
Proof.
  intros v Hv. pose proof (rep_in_reps v Hv) as Hu.
  destruct (in_dec Nat.eq_dec (rep t v) (T t)) as [Open | Closed].
  - exists (rep t v). split; [assumption |]. apply within_iff. intros a E.
    pose proof (first_leg_length v a Hv E). pose proof (radius_nonneg y Y V v a Hv E). lra.
  - destruct (closed_facts _ Hu Closed) as (_ & _ & Short & Open).
    exists (next t (rep t v)). split; [assumption |]. apply within_iff. intros a E.
    pose proof (first_leg_length v a Hv E). pose proof (second_leg_length v a Hv E Short).
    pose proof (d_triangle V v _ _ Hv (reps_in_X _ Hu) (reps_in_X _ (T_in_reps _ Open))). lra.
Qed.

Lemma pays_at_most v u : v ∈ X -> u ∈ T t -> d v (nearest v (T t)) ** p <= d v u ** p.
Proof.
  intros Hv Hu. apply power_le; [| now apply nearest_le].
  apply (d_nonneg V v _ Hv), reps_in_X, T_in_reps, nearest_in, (nonempty u _ Hu).
Qed.

Lemma cost_at_step_1 : (length (reps t) <= k)%nat -> cost (T t) <= 2 * 2 ** p * lp_cost y.
Proof.
  intros Few. eapply Qle_trans; [| apply first_leg_cost]. apply sum_le. intros v Hv.
  apply scale_le; [now apply (w_nonneg V) |]. apply pays_at_most; [assumption |].
  rewrite T_at_step_1 by assumption. now apply rep_in_reps.
Qed.

Lemma two_legs (Many : (k < length (reps t))%nat) v : v ∈ X -> let u := rep t v in
  2 * d v (nearest v (T t)) ** p <=
  2 ** p * (d v u ** p + 2 * (d u (next t u) ** p * (1 - lifted t u))).
Proof.
  intros Hv u. pose proof (rep_in_reps v Hv : u ∈ reps t) as Hu. pose proof (reps_in_X u Hu) as HX.
  pose proof (reps_in_X _ (proj1 (next_is_another Many u Hu))) as Hnext.
  pose proof (d_nonneg V v u Hv HX) as First. pose proof (d_nonneg V u _ HX Hnext) as Second.
  destruct (in_dec Nat.eq_dec u (T t)) as [Open | Closed].
  - pose proof (pays_at_most v u Hv Open).
    pose proof (power_of_sum _ 0 p First (Qle_refl 0)) as Convex.
    rewrite Qplus_0_r, (zero_power p (p_positive V)) in Convex.
    assert (0 <= d u (next t u) ** p * (1 - lifted t u)).
    { apply Qmult_le_0_compat; [now apply power_nonneg |].
      pose proof (lifted_half_integral Many u). linear. }
    pose proof (two_power_pos p). nra.
  - destruct (closed_facts u Hu Closed) as (_ & -> & _ & Open).
    pose proof (pays_at_most v _ Hv Open). pose proof (power_of_sum _ _ p First Second).
    pose proof (power_le _ _ p (d_nonneg V v _ Hv Hnext) (d_triangle V v u _ Hv HX Hnext)). linear.
Qed.

Lemma T_cost : cost (T t) <= 2 ** (2 * p + 1) * lp_cost y.
Proof.
  replace (2 * p + 1)%nat with (S (p + p)) by lia. cbn [power]. rewrite power_add.
  assert (1 <= 2 ** p) by (induction p; cbn; lra). pose proof (lp_cost_nonneg y Y V).
  destruct (le_lt_dec (length (reps t)) k) as [Few | Many].
  { pose proof (cost_at_step_1 Few). assert (0 <= 2 ** p * lp_cost y) by nra. nra. }
  pose proof first_leg_cost. pose proof lifting_lowers_prices. pose proof (capped_prices Many).
  enough (2 * cost (T t) <=
          2 ** p * (Σ v ∈ X, w v * d v (rep t v) ** p + 2 * price_sum t (lifted t))) by nra.
  rewrite price_sum_by_point. unfold cost. termwise. intros v Hv.
  pose proof (scale_le (w v) _ _ (w_nonneg V v Hv) (two_legs Many v Hv)). lra.
Qed.

End Guarantees.
