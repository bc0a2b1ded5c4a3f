(** Each step moves one leaf, because the ends of every list grow by one leaf from size to size. *)
Require Import Treegray.Claims Treegray.Lists Treegray.Split.Order Treegray.Split.Capacity.
Require Import Treegray.Split.Odometer.

(** What the induction carries, for all classes together and all sizes up to [most]. *)
Record good (F : class -> nat -> list bracketing) (most : nat) : Prop := {
  of_size_0 : forall c, F c 0 = [Operand];
  gray : forall c n, n <= most -> within n (capacity c) -> is_gray (F c n);
  full_is_single : forall c n, n <= most -> capacity c = Finite n ->
    start false (F c n) = start true (F c n);
  ends_grow : forall c n way, S n <= most -> within (S n) (capacity c) ->
    grows (start way (F c n)) (start way (F c (S n)))
}.

Section OneList.
  Variables (F : class -> nat -> list bracketing) (most : nat) (c : class) (m : nat).
  Hypotheses (F_good : good F most) (small : m <= most) (fits : within (S m) (capacity c)).

  (** The forest that the list stands on, between two stages. *)
  Definition standing (ways : bool * bool) (k : nat) : bracketing :=
    Pair (start (fst ways) (lefts F c k)) (start (snd ways) (rights F c m k)).

  Lemma stage_path ways k : first_k c m <= k <= last_k c m ->
    path step (standing ways k) (stage F c m ways k) (standing (after F c m ways k) k).
  Proof.
    intros range.
    assert (is_gray (lefts F c k)) by (apply (gray _ _ F_good); by_capacities c).
    assert (is_gray (rights F c m k)) by (apply (gray _ _ F_good); by_capacities c).
    unfold stage, after, standing. destruct (left_is_outer c m k); cbn [fst snd].
    - rewrite <- (pass_length (fst ways)).
      apply (odometer_path Pair); auto using step_left, step_right, pass_path.
    - rewrite <- (pass_length (snd ways)).
      apply (odometer_path (fun r l => Pair l r)); auto using step_left, step_right, pass_path.
  Qed.

  (** When k rises, each part keeps to its end, so the right loses a leaf and the left gains one. *)
  Lemma k_rises ways k :
    first_k c m <= k < last_k c m -> step (standing ways k) (standing ways (S k)).
  Proof.
    intros range. apply step_across; unfold lefts, rights.
    - apply (ends_grow _ _ F_good); by_capacities c.
    - replace (m - k) with (S (m - S k)) by by_capacities c.
      apply (ends_grow _ _ F_good); by_capacities c.
  Qed.

  Lemma stages_path later : forall ways k, first_k c m <= k -> k + later = last_k c m ->
    path step (standing ways k) (stages F c m ways (seq k (S later)))
      (standing (fold_left (after F c m) (seq k (S later)) ways) (last_k c m)).
  Proof.
    induction later as [|later IH]; intros ways k low high.
    - simpl. rewrite app_nil_r. replace (last_k c m) with k by lia. apply stage_path. lia.
    - change (seq k (S (S later))) with (k :: seq (S k) (S later)). cbn [stages fold_left].
      eapply path_app; [apply stage_path | apply k_rises | apply IH]; lia.
  Qed.

  (** An empty or full part has one forest, so its direction does not matter. *)
  Lemma either_way part n way way' : n <= most -> n = 0 \/ capacity part = Finite n ->
    start way (F part n) = start way' (F part n).
  Proof.
    intros ? [->|full]; [rewrite (of_size_0 _ _ F_good); now destruct way, way'|].
    destruct way, way'; now rewrite ?(full_is_single _ _ F_good).
  Qed.

  Ltac either_way := apply either_way; by_capacities c; try (right; f_equal; lia).

  (** The first row of the table in docs/split.md. *)
  Lemma first_forest : standing (opening F c m) (first_k c m) = standing (true, true) (first_k c m).
  Proof.
    unfold opening. destruct (Nat.eq_dec (first_k c m) 0) as [E|E], (roomy c m) eqn:is_roomy.
    - unfold standing, lefts. cbn [fst snd]. f_equal. apply either_way; lia.
    - now rewrite E.
    - assert (first_k c m = m /\ last_k c m = m) as [Ef El] by by_capacities c.
      unfold ks. rewrite Ef, El. replace (1 + m - m) with 1 by lia.
      unfold after, left_is_outer, rights. cbn [seq fold_left].
      rewrite Nat.sub_diag, (of_size_0 _ _ F_good), is_roomy.
      destruct (Nat.leb_spec m 0); [lia | reflexivity].
    - unfold standing, rights. cbn [fst snd]. f_equal. either_way.
  Qed.

  Lemma left_flips remaining : forall ways ways',
    xorb (fst ways) (fst (fold_left (after F c m) remaining ways)) =
    xorb (fst ways') (fst (fold_left (after F c m) remaining ways')).
  Proof.
    induction remaining as [|k rest IH]; intros ways ways'; simpl; [now rewrite !xorb_nilpotent|].
    specialize (IH (after F c m ways k) (after F c m ways' k)).
    destruct (fst (fold_left _ rest (after F c m ways k))),
      (fst (fold_left _ rest (after F c m ways' k)));
      unfold after in IH; destruct (left_is_outer c m k), ways as [[] ?], ways' as [[] ?];
        cbn [fst] in *;
      try easy; now destruct (Nat.odd _).
  Qed.

  Lemma tight_right_alternates count : roomy c m = false -> forall ways k,
    snd ways = Nat.even k ->
      snd (fold_left (after F c m) (seq k count) ways) = Nat.even (k + count).
  Proof.
    intros tight. induction count as [|count IH]; intros ways k E; [now rewrite Nat.add_0_r|].
    rewrite <- Nat.add_succ_comm. apply IH. unfold after, left_is_outer. rewrite tight.
    cbn [andb snd]. now rewrite E, Nat.even_succ, Nat.negb_even.
  Qed.

  (** The last row of the table. *)
  Lemma last_forest :
    standing (fold_left (after F c m) (ks c m) (opening F c m)) (last_k c m) =
    standing (false, Nat.odd (last_k c m)) (last_k c m).
  Proof.
    unfold standing, opening. cbn [fst snd]. destruct (roomy c m) eqn:is_roomy; f_equal.
    - set (odd_passes := fst (fold_left _ _ (false, false))).
      pose proof (left_flips (ks c m) (odd_passes, true) (false, false)) as E.
      cbn [fst] in E. fold odd_passes in E.
      now destruct (fst (fold_left _ _ (odd_passes, true))), odd_passes.
    - either_way.
    - either_way.
    - unfold ks. rewrite tight_right_alternates by easy. rewrite <- Nat.even_succ.
      do 2 f_equal. by_capacities c.
  Qed.

  Lemma assembled_path :
    path step (standing (true, true) (first_k c m)) (assemble F c m)
      (standing (false, Nat.odd (last_k c m)) (last_k c m)).
  Proof.
    rewrite <- first_forest, <- last_forest. unfold assemble, ks.
    assert (first_k c m <= last_k c m) by by_capacities c.
    replace (1 + last_k c m - first_k c m) with (S (last_k c m - first_k c m)) by lia.
    apply stages_path; lia.
  Qed.

  Lemma assembled_ends way :
    start way (assemble F c m) =
    if way then standing (true, true) (first_k c m)
    else standing (false, Nat.odd (last_k c m)) (last_k c m).
  Proof. destruct way; apply (path_ends _ _ _ _ Operand assembled_path). Qed.

  Lemma assembled_full : capacity c = Finite (S m) ->
    start false (assemble F c m) = start true (assemble F c m).
  Proof.
    intros full. rewrite !assembled_ends.
    assert (within (S m) (capacity c) /\ ~ within (S (S m)) (capacity c)) as [_ ?]
      by (rewrite full; simpl; lia).
    clear full. replace (first_k c m) with (last_k c m) by by_capacities c.
    unfold standing. cbn [fst snd]. f_equal; either_way.
  Qed.
End OneList.

(** From one size to the next, one part of each end stays, and the other is an end that grows. *)
Lemma assembled_ends_grow F most c m way : good F most -> S m <= most ->
  within (S (S m)) (capacity c) ->
    grows (start way (assemble F c m)) (start way (assemble F c (S m))).
Proof.
  intros G small fits.
  assert (within (S m) (capacity c)) by (destruct (capacity c); simpl in *; lia).
  rewrite !(assembled_ends F most) by (assumption || lia). unfold standing, lefts, rights.
  destruct way; cbn [fst snd].
  - assert (first_k c (S m) = first_k c m \/ first_k c (S m) = S (first_k c m)) as [E|E]
      by by_capacities c; rewrite E.
    + replace (S m - first_k c m) with (S (m - first_k c m)) by by_capacities c.
      apply grows_right, (ends_grow _ _ G); by_capacities c.
    + apply grows_left, (ends_grow _ _ G); by_capacities c.
  - assert (last_k c (S m) = last_k c m \/ last_k c m = m /\ last_k c (S m) = S m) as [E|[E E']]
      by by_capacities c; rewrite E.
    + replace (S m - last_k c m) with (S (m - last_k c m)) by by_capacities c.
      apply grows_right, (ends_grow _ _ G); by_capacities c.
    + rewrite E', !Nat.sub_diag, (either_way F most G _ 0 (Nat.odd m) (Nat.odd (S m))) by lia.
      apply grows_left, (ends_grow _ _ G); by_capacities c.
Qed.

Lemma forests_unfold fuel c m :
  within (S m) (capacity c) -> forests (S fuel) c (S m) = assemble (forests fuel) c m.
Proof. intros fits%holds_within. simpl. now rewrite fits. Qed.

Theorem forests_good fuel : good (forests fuel) fuel.
Proof.
  induction fuel as [|fuel G]; split; try easy.
  - intros c [|n] ? _; [constructor | lia].
  - now intros c [|n].
  - intros c [|m] small fits; [constructor|]. rewrite forests_unfold by exact fits. unfold is_gray.
    rewrite !(assembled_ends _ fuel) by (assumption || lia).
    apply (assembled_path _ fuel); (assumption || lia).
  - intros c [|m] small full; [easy|].
    assert (within (S m) (capacity c)) by (rewrite full; simpl; lia).
    rewrite forests_unfold by assumption. apply (assembled_full _ fuel); (assumption || lia).
  - intros c [|m] way small fits; rewrite (forests_unfold _ _ _ fits).
    + rewrite (assembled_ends _ fuel) by (assumption || lia). unfold standing, lefts, rights.
      replace (first_k c 0) with 0 by easy. replace (last_k c 0) with 0 by by_capacities c.
      cbn [minus]. rewrite !(of_size_0 _ _ G). destruct way; constructor.
    + rewrite forests_unfold by (destruct (capacity c); simpl in *; lia).
      apply (assembled_ends_grow _ fuel); (assumption || lia).
Qed.
