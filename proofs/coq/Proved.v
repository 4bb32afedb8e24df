(* A theorem for each claim of Statement.v, under its name. *)
From Fairk Require Import Guarantees Optimum Trees Witnesses.

Ltac take_a_run := intros I V y Y; pose proof (fair_round_runs y V Y) as Run;
                   generalize dependent (fair_round y); intros t Run.

Theorem cheapest_shares : Claim.cheapest_shares.
Proof.
  intros I V y Y v Hv. split; [now apply shares_serve | intros x; now apply shares_cheapest].
Qed.

Theorem filter_core : Claim.filter_core.
Proof. take_a_run. exact core_nearer. Qed.

Theorem filter : Claim.filter.
Proof.
  take_a_run. split; [apply facts |]. intros u v Hu Hv Distinct.
  pose proof (not_eq_sym Distinct) as Distinct'. split.
  - destruct (Q.max_spec (R t u) (R t v)) as [[_ ->] | [_ ->]]; [now apply facts |].
    rewrite (d_symmetric V) by (eapply reps_in_X; eassumption). now apply facts.
  - intros z Hz [Near_u Near_v]. pose proof (core_nearer u v z Hu Hv Distinct Hz Near_u).
    pose proof (core_nearer v u z Hv Hu Distinct' Hz Near_v). lra.
Qed.

Theorem filter_fair : Claim.filter_fair.
Proof. intros I V y Y. exact (filter_is_fair y Y V). Qed.

Theorem size_2k : Claim.size_2k.
Proof. take_a_run. apply half_at_home. Qed.

Theorem mass_kept : Claim.mass_kept.
Proof.
  take_a_run. intros Many.
  repeat split; [apply gathered_total | apply capped_total | apply lifted_total]; assumption.
Qed.

Theorem half_to_one : Claim.half_to_one.
Proof. take_a_run. intros _. exact capped_half_to_one. Qed.

Theorem half_integral : Claim.half_integral.
Proof. take_a_run. intros. now apply lifted_half_integral. Qed.

Theorem price_monotone : Claim.price_monotone.
Proof. take_a_run. intros Many. exact (conj lifting_lowers_prices (capped_prices Many)). Qed.

Theorem neighbour_open : Claim.neighbour_open.
Proof.
  take_a_run. intros _ v Hv u Closed.
  destruct (closed_facts u (rep_in_reps v Hv) Closed) as (_ & _ & Short & Open).
  split; [assumption |]. intros a E. now apply second_leg_length.
Qed.

Theorem size_k : Claim.size_k.
Proof. take_a_run. exact T_centres. Qed.

Theorem fairness_8 : Claim.fairness_8.
Proof. take_a_run. exact T_fair. Qed.

Theorem cost_proved : Claim.cost_proved.
Proof. take_a_run. exact T_cost. Qed.

Theorem lp_below_opt : Claim.lp_below_opt.
Proof. intros I V y _ Optimal S Centres Fair. now apply lp_below_centres. Qed.

Theorem cost_published_at_step_1 : Claim.cost_published_at_step_1.
Proof.
  take_a_run. intros Few%cost_at_step_1. rewrite power_add. cbn [power].
  pose proof (lp_cost_nonneg y Y V). pose proof (two_power_pos p). nra.
Qed.

Theorem cost_published_fails : Claim.cost_published_fails.
Proof.
  exists Market.market, Market.y, Market.best. exact Market.refutes_the_paper.
Qed.

Theorem step_5_is_reached : Claim.step_5_is_reached.
Proof.
  exists Market.market, Market.y.
  destruct Market.is_a_run as [V Y], Market.closes_a_leaf as [Many Closed].
  exact (conj V (conj Y (conj Many (ex_intro _ 7%nat Closed)))).
Qed.

Theorem multipliers_bound : Claim.multipliers_bound.
Proof.
  intros I m. split; [apply bound_below_lp |]. intros S Centres Fair.
  apply (bound_below_centres _ true_costs); auto using nearest_is_within.
Qed.

Theorem infeasibility : Claim.infeasibility.
Proof.
  intros I z Hn Nonneg Outweighs. split.
  - intros y Y. exact (balls_stay_short z y Hn Nonneg Outweighs (y_nonneg y Y) (y_within_budget y Y)
                                        (y_fills y Y)).
  - intros S Centres Fair. pose proof Centres as (_ & Distinct & Sub & Few%of_nat_le).
    apply (balls_stay_short z (indicator S)); auto using centres_fill_ball.
    + intros. now apply indicator_range.
    + now rewrite indicator_total.
Qed.

Theorem tree_bound : Claim.tree_bound.
Proof. intros I A S root Centres Fair b unit. now apply tree_bounds_cost. Qed.

Theorem tree_bound_with_step : Claim.tree_bound_with_step.
Proof. intros I A S root Centres Fair b unit step. now apply tree_bounds_cost_by_steps. Qed.

Theorem tree_impossible : Claim.tree_impossible.
Proof.
  intros I A S root Centres Fair. apply (no_tree_without_costs S); auto using nearest_is_within.
Qed.

Theorem tree_bound_at_infinity : Claim.tree_bound_at_infinity.
Proof. intros I A S root Centres Fair b. now apply tree_bounds_farthest. Qed.

Theorem some_tree_is_accepted : Claim.some_tree_is_accepted.
Proof. exists Squares.squares, Squares.y, Squares.root. exact Squares.refuted. Qed.
