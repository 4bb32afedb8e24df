(* What multipliers prove. Nothing here needs a metric. *)
From Fairk Require Export Shares.

Lemma rising_last key l v : rising key l -> v ∈ l -> key v <= key (last l O).
Proof.
  intros Rising Hv. pose proof (app_removelast_last O (nonempty _ _ Hv)) as E.
  rewrite E in Rising, Hv.
  apply in_app_iff in Hv as [Hv | [<- | []]]; [| lra].
  apply (rising_split _ _ _ Rising); auto with datatypes.
Qed.

Section Bounds.
Context {I : instance}.

Section Indicator.
Variable S : list point.

Definition indicator (u : point) : Q := Σ z ∈ S, (if u =? z then 1 else 0).

Lemma indicator_in : NoDup S -> forall u, u ∈ S -> indicator u == 1.
Proof. intros. now apply sum_at. Qed.

Lemma indicator_range : NoDup S -> forall u, 0 <= indicator u <= 1.
Proof.
  intros Distinct u. destruct (in_dec Nat.eq_dec u S); [rewrite indicator_in by assumption; lra |].
  unfold indicator. rewrite (sum_eq S _ (fun _ => 0)), sum_const; [lra |].
  intros z Hz. now destruct (Nat.eqb_spec u z) as [-> |].
Qed.

Lemma sum_by_indicator f : incl S X -> Σ u ∈ X, indicator u * f u == sum S f.
Proof.
  intros Sub. rewrite (sum_eq X _ (fun u => Σ z ∈ S, (if z =? u then f z else 0))), sum_swap.
  - apply sum_eq. intros z Hz. apply sum_at; auto using X_nodup.
  - intros u _. unfold indicator. rewrite Qmult_comm. termwise. intros z _.
    rewrite (Nat.eqb_sym z). destruct (Nat.eqb_spec u z) as [-> |]; ring.
Qed.

Lemma indicator_total : incl S X -> sum X indicator == size S.
Proof.
  intros Sub. rewrite size_is_sum, <- (sum_by_indicator _ Sub). apply sum_eq. intros. ring.
Qed.

End Indicator.

Section Largest.
Variable g : point -> Q.
Hypothesis g_nonneg : forall u, 0 <= g u.
Let kth := g (last (k_largest g) O).

Lemma k_largest_sum : (1 <= k)%nat ->
  sum (k_largest g) g == kth * of_nat (Nat.min k n) + Σ u ∈ X, Qmax 0 (g u - kth).
Proof.
  intros Hk. set (key := fun u => - g u). pose proof (sort_rising key X) as Rising.
  assert (Length : length (k_largest g) = Nat.min k n).
  { unfold k_largest. now rewrite length_of_prefix, (Permutation_length (sort_perm _ X)), X_length. }
  rewrite <- (sum_sort key X), <- Length, <- sum_const.
  rewrite <- (firstn_skipn k (sort_by key X)) in Rising |- *.
  change (firstn k (sort_by key X)) with (k_largest g) in *. rewrite sum_app.
  rewrite (sum_eq (skipn _ _) _ (fun _ => 0)), (sum_const 0).
  - rewrite Qmult_0_l, Qplus_0_r. termwise. intros u Hu.
    pose proof (rising_last key _ u (rising_prefix _ _ _ Rising) Hu). unfold key, kth in *. linear.
  - intros u Hu. enough (key (last (k_largest g) O) <= key u) by (unfold key, kth in *; linear).
    apply (rising_split _ _ _ Rising); [| assumption].
    assert (Some : k_largest g <> []).
    { assert (u ∈ X) as ?%in_X.
      { apply (in_sort key). rewrite <- (firstn_skipn k). auto with datatypes. }
      intros E. rewrite E in Length. cbn in Length. lia. }
    rewrite (app_removelast_last O Some) at 2. auto with datatypes.
Qed.

(* Openings gain at most the k largest gains, and less by what they put on smaller ones. *)
Lemma gains_of_openings y : (1 <= k)%nat ->
  (forall u, u ∈ X -> 0 <= y u <= 1) -> sum X y <= of_nat (Nat.min k n) ->
  Σ u ∈ X, y u * g u + Σ u ∈ X, y u * Qmax 0 (kth - g u) <= sum (k_largest g) g.
Proof.
  intros Hk Range Total. rewrite (k_largest_sum Hk).
  apply (scale_le kth) in Total; [| apply g_nonneg].
  enough (Σ u ∈ X, y u * g u + Σ u ∈ X, y u * Qmax 0 (kth - g u) <=
          kth * sum X y + Σ u ∈ X, Qmax 0 (g u - kth)) by lra.
  termwise. intros u Hu%Range.
  destruct (Q.max_spec 0 (kth - g u)) as [[? ->] | [? ->]],
           (Q.max_spec 0 (g u - kth)) as [[? ->] | [? ->]]; nra.
Qed.

End Largest.

Lemma gain_nonneg allowed c m u : 0 <= gain allowed c m u.
Proof. apply sum_nonneg. intros. linear. Qed.

Lemma gains_by_client allowed c m y :
  Σ u ∈ X, y u * gain allowed c m u ==
  Σ v ∈ X, Σ u ∈ {{u ∈ X | allowed v u}}, y u * Qmax 0 (m v - c v u).
Proof.
  rewrite (sum_eq X (fun v => sum (filter _ X) _) _ (fun v _ => sum_filter _ X _)), sum_swap.
  apply sum_eq. intros u _. unfold gain. termwise. intros v _. destruct (allowed v u); ring.
Qed.

Lemma feasible_k y : feasible y -> (1 <= n)%nat -> (1 <= k)%nat.
Proof.
  intros Y Hn. apply (of_nat_le 1). apply in_X in Hn.
  eapply Qle_trans; [exact (y_fills y Y O Hn) |]. eapply Qle_trans; [| exact (y_within_budget y Y)].
  apply sum_sublist; [apply ball_nodup | apply incl_filter | apply (y_nonneg y Y)].
Qed.

Lemma bound_below_lp m y : feasible y -> bound (within 1) true_costs m <= lp_cost y.
Proof.
  intros Y. unfold bound. set (g := gain (within 1) true_costs m).
  destruct (le_lt_dec 1 n) as [Hn | Hn].
  2: { unfold lp_cost, k_largest, X. replace n with O by lia. cbn. rewrite firstn_nil. unroll.
       lra. }
  pose proof (gains_of_openings g (gain_nonneg _ _ _) y (feasible_k y Y Hn) (y_range y Y)
                                ltac:(rewrite (y_total y Y); lra)) as Gains.
  assert (0 <= Σ u ∈ X, y u * Qmax 0 (g (last (k_largest g) O) - g u)).
  { apply sum_nonneg. intros u Hu. apply Qmult_le_0_compat; [now apply (y_nonneg y Y) | linear]. }
  enough (sum X m <= lp_cost y + Σ u ∈ X, y u * g u) by (eta; lra).
  unfold g, lp_cost. rewrite gains_by_client, sum_add. apply sum_le. intros v Hv.
  destruct (shares_serve y Y v Hv) as [Total Range]. fold (ball v).
  rewrite <- (Qmult_1_r (m v)) at 1. rewrite <- Total at 1. unfold C. termwise.
  intros u Hu%Range. unfold true_costs.
  destruct (Q.max_spec 0 (m v - w v * d v u ** p)) as [[? ->] | [? ->]]; nra.
Qed.

Section Centres.
Variables (allowed : pairs) (c : costs) (m : point -> Q) (S : list point).
Hypothesis Centres : centres S.
Hypothesis Allowed : forall v, v ∈ X -> allowed v (nearest v S) = true.

Let g := gain allowed c m.
Let kth := g (last (k_largest g) O).

(* The bound, and what centres pay beyond it. Narrowing rests on these two terms. *)
Lemma bound_with_excess :
  bound allowed c m + Σ u ∈ S, Qmax 0 (kth - g u) + Σ v ∈ X, Qmax 0 (c v (nearest v S) - m v) <=
  Σ v ∈ X, c v (nearest v S).
Proof.
  destruct Centres as (Some & Distinct & Sub & Few).
  pose proof (indicator_in S Distinct) as In_S. pose proof (indicator_range S Distinct) as Range.
  pose proof (fun f => sum_by_indicator S f Sub) as Over_S. set (y := indicator S) in *.
  assert (Total : sum X y <= of_nat (Nat.min k n)).
  { unfold y. rewrite (indicator_total S Sub).
    apply of_nat_le. apply (NoDup_incl_length Distinct) in Sub. rewrite X_length in Sub. lia. }
  assert (Hk : (1 <= k)%nat) by (destruct S; cbn in *; [easy | lia]).
  pose proof (gains_of_openings g (gain_nonneg _ _ _) y Hk (fun u _ => Range u) Total) as Gains.
  fold kth in Gains. rewrite (Over_S (fun u => Qmax 0 (kth - g u))) in Gains.
  enough (sum X m + Σ v ∈ X, Qmax 0 (c v (nearest v S) - m v) <=
          Σ v ∈ X, c v (nearest v S) + Σ u ∈ X, y u * g u)
    by (change (bound allowed c m) with (sum X m - sum (k_largest g) g); lra).
  unfold g. rewrite gains_by_client, !sum_add. apply sum_le. intros v Hv.
  pose proof (nearest_in v S Some) as Hs. set (s := nearest v S) in *.
  enough (H : y s * Qmax 0 (m v - c v s) <=
              Σ u ∈ {{u ∈ X | allowed v u}}, y u * Qmax 0 (m v - c v u))
    by (rewrite (In_S s Hs) in H; revert H; linear).
  apply (term_le_sum _ (fun u => y u * Qmax 0 (m v - c v u))).
  - apply filter_In. split; [auto | now apply Allowed].
  - intros u _. apply Qmult_le_0_compat; [apply Range | linear].
Qed.

Lemma bound_with_pair v : v ∈ X -> let u := nearest v S in
  bound allowed c m + Qmax 0 (kth - g u) + Qmax 0 (c v u - m v) <= Σ v ∈ X, c v (nearest v S).
Proof.
  intros Hv u. eapply Qle_trans; [| apply bound_with_excess].
  repeat apply Qplus_le_compat; [lra | lra | |].
  - apply (term_le_sum S (fun u => Qmax 0 (kth - g u)));
      [apply nearest_in, Centres | intros; linear].
  - apply (term_le_sum X (fun v => Qmax 0 (c v (nearest v S) - m v)));
      [assumption | intros; linear].
Qed.

Lemma bound_below_centres : bound allowed c m <= Σ v ∈ X, c v (nearest v S).
Proof.
  destruct Centres as (Some & _ & Sub & _).
  eapply Qle_trans; [| apply (bound_with_pair _ (Sub _ (nearest_in O S Some)))]. linear.
Qed.

End Centres.

Lemma nearest_is_within A S v : fair A S -> v ∈ X -> within A v (nearest v S) = true.
Proof.
  intros Fair (u & Hu%(nearest_le v) & Within)%Fair. rewrite within_iff in *.
  intros a E%Within. lra.
Qed.

(* If weights z >= 0 on the balls outweigh what k openings can meet, some ball stays short. *)
Lemma balls_stay_short z y : (1 <= n)%nat -> (forall v, v ∈ X -> 0 <= z v) ->
  (forall u, u ∈ X -> of_nat k * (Σ v ∈ {{v ∈ X | within 1 v u}}, z v) < sum X z) ->
  (forall u, u ∈ X -> 0 <= y u) -> sum X y <= of_nat k -> ~ forall v, v ∈ X -> 1 <= sum (ball v) y.
Proof.
  intros Hn Nonneg Outweighs Range Total Fills.
  set (held u := Σ v ∈ {{v ∈ X | within 1 v u}}, z v).
  assert (Most : exists top, top ∈ X /\ forall u, u ∈ X -> held u <= held top).
  { apply in_X in Hn. pose proof (in_sort (fun u => - held u) X) as Same.
    destruct (sort_rising (fun u => - held u) X) as [| top l _ Least]; [now apply Same in Hn |].
    exists top. split; [apply Same; now left |]. rewrite Forall_forall in Least.
    intros u [-> | Hu%Least]%Same; lra. }
  destruct Most as (top & Htop & Most). specialize (Outweighs top Htop).
  fold (held top) in Outweighs.
  assert (0 <= held top) by (apply sum_nonneg; intros v [? _]%filter_In; auto).
  enough (sum X z <= held top * sum X y) by nra.
  apply Qle_trans with (Σ v ∈ X, Σ u ∈ X, (if within 1 v u then z v * y u else 0)).
  - apply sum_le. intros v Hv. rewrite <- sum_filter, <- sum_scale.
    specialize (Fills v Hv). specialize (Nonneg v Hv). unfold ball in Fills. eta. nra.
  - rewrite sum_swap, sum_scale. apply sum_le. intros u Hu.
    apply Qle_trans with (y u * held u); [| specialize (Most u Hu); specialize (Range u Hu); nra].
    unfold held. termwise. intros v _. destruct (within 1 v u); lra.
Qed.

Lemma centres_fill_ball S v : centres S -> fair 1 S -> v ∈ X -> 1 <= sum (ball v) (indicator S).
Proof.
  intros (_ & Distinct & Sub & _) Fair (u & Hu & Within)%Fair.
  rewrite <- (indicator_in S Distinct u Hu). apply term_le_sum; [apply in_ball; auto |].
  intros. now apply indicator_range.
Qed.

End Bounds.
