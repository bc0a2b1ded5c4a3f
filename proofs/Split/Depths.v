(** Bracketings and trees of depths correspond one to one, and so do their leaves. *)
Require Import Treegray.Claims Treegray.Split.Once Treegray.Split.Odometer.

Lemma forest_length b : forall d, length (forest d b) = size b.
Proof. induction b as [|l IHl r IHr]; intros d; simpl; now rewrite ?app_length, ?IHl, ?IHr. Qed.

(** Throughout, [rest] is what follows a forest, and so starts above it. *)
Lemma forest_starts d b rest : hd 0 rest < d -> hd 0 (forest d b ++ rest) < S d.
Proof. destruct b; simpl; lia. Qed.

Lemma forest_injective a : forall b d rest rest', hd 0 rest < d -> hd 0 rest' < d ->
  forest d a ++ rest = forest d b ++ rest' -> a = b /\ rest = rest'.
Proof.
  induction a as [|l IHl r IHr]; intros [|l' r'] d rest rest' H H' E; simpl in E;
    [easy | subst; simpl in *; lia .. |].
  injection E as E. rewrite <- !app_assoc in E.
  apply IHl in E as [-> E]; auto using forest_starts. now apply IHr in E as [-> ->].
Qed.

Lemma as_tree_injective a b : as_tree a = as_tree b -> a = b.
Proof. intros [= E]. apply (forest_injective a b 1 [] []); auto. now rewrite E. Qed.

Lemma may_follow_any before before' l :
  may_follow before l -> hd 0 l <= before' + 1 -> may_follow before' l.
Proof. destruct l; simpl; intuition. Qed.

Lemma forest_follows b : forall d rest, hd 0 rest < S d -> may_follow d rest ->
  may_follow d (forest (S d) b ++ rest).
Proof.
  induction b as [|l IHl r IHr]; intros d rest above H; [exact H|].
  simpl. split; [lia|]. rewrite <- app_assoc. pose proof (forest_starts _ r _ above).
  apply IHl; [assumption|]. apply (may_follow_any d); [now apply IHr | lia].
Qed.

Lemma read_forest most : forall l d, length l <= most -> may_follow d l ->
  exists b rest, l = forest (S d) b ++ rest /\ hd 0 rest <= d /\ may_follow d rest.
Proof.
  induction most as [|most IH]; intros [|e l] d short H; simpl in short; try lia;
    try (exists Operand, []; simpl; intuition lia).
  destruct (le_lt_dec e d); [now exists Operand, (e :: l)|].
  destruct H as [range H]. replace e with (S d) in * by lia.
  destruct (IH l (S d)) as (below & l' & -> & above & H'); [lia | exact H |].
  rewrite app_length in short. destruct (IH l' d) as (beside & rest & -> & ?);
    [lia | apply (may_follow_any _ _ _ H'); lia |].
  exists (Pair below beside), rest. simpl. now rewrite <- app_assoc.
Qed.

Lemma trees_are_bracketings n t : is_tree n t <-> exists b, t = as_tree b /\ 1 + size b = n.
Proof.
  split.
  - intros (<- & later & -> & H).
    destruct (read_forest _ later 0 (le_n _) H) as (b & [|e rest] & -> & above & H');
      [|simpl in *; lia].
    exists b. rewrite app_nil_r. simpl. now rewrite forest_length.
  - intros (b & -> & <-). split; [simpl; now rewrite forest_length|].
    exists (forest 1 b ++ []). split; [now rewrite app_nil_r | apply forest_follows; simpl; auto].
Qed.

Lemma growth_adds_a_last_leaf a b : grows a b -> forall front d rest, hd 0 rest < d ->
  plus_last_leaf (front ++ forest d a ++ rest) (front ++ forest d b ++ rest).
Proof.
  induction 1 as [|l l' r _ IH|l r r' _ IH]; intros front d rest above; simpl.
  - now exists front, d, rest.
  - specialize (IH (front ++ [d]) (S d) _ (forest_starts _ r _ above)).
    rewrite <- !app_assoc in *. exact IH.
  - specialize (IH (front ++ d :: forest (S d) l) d _ above). rewrite <- !app_assoc in *. exact IH.
Qed.

Lemma step_is_a_move a b : step a b -> move plus_last_leaf (as_tree a) (as_tree b).
Proof.
  intros (core & Ha & Hb). exists (as_tree core).
  apply (fun H => growth_adds_a_last_leaf _ _ H [0] 1 [] (le_n 1)) in Ha, Hb.
  now rewrite !app_nil_r in *.
Qed.
