(** Each row holds every tree of its size once, and neighbours are a move apart. *)
Require Import Treegray.Claims Treegray.Lists Treegray.Nakano.Order Treegray.Nakano.Rule.
Require Import Treegray.Nakano.Neighbours Treegray.Nakano.Invariant.

Lemma may_follow_child later : forall before e,
  may_follow before (later ++ [e]) <->
  may_follow before later /\ 1 <= e <= ending (before :: later) + 1.
Proof.
  induction later as [|d later IH]; intros before e; [simpl; tauto|].
  change (ending (before :: d :: later)) with (ending (d :: later)).
  cbn [app may_follow]. rewrite IH. tauto.
Qed.

Lemma trees_are_children n x : 1 <= n ->
  is_tree (S n) x <-> exists t e, is_tree n t /\ 1 <= e <= ending t + 1 /\ x = child t e.
Proof.
  intros Hn. split.
  - intros (size & later & -> & H).
    destruct (@exists_last _ later) as (front & e & ->); [intros ->; simpl in size; lia|].
    apply may_follow_child in H as [H range]. exists (0 :: front), e.
    simpl in size. rewrite app_length in size. repeat split; try apply range; eauto. simpl in *.
    lia.
  - intros (t & e & (size & later & -> & H) & range & ->). split.
    + unfold child. rewrite app_length, size. simpl. lia.
    + exists (later ++ [e]). now rewrite may_follow_child.
Qed.

Lemma in_next_row row : forall l star x, sound row -> fits l star row ->
  In x (next_row l star row) <-> exists t e, In t row /\ 1 <= e <= ending t + 1 /\ x = child t e.
Proof.
  induction row as [|t rest IH]; intros l star x Hs Hf; [firstorder|].
  destruct (children_fit _ _ _ _ Hs Hf) as (Hl & Hz & differ). cbn [next_row].
  rewrite in_app_iff, in_map_iff, (IH _ _ _ (proj2 (proj2 Hs)) (next_fits _ _ _ _ Hs Hf)). split.
  - intros [(e & <- & H)|(u & e & ? & ?)]; [exists t, e | exists u, e]; simpl; auto.
    apply in_entries in H; auto.
  - intros (u & e & [<-|H] & range & ->); [left; exists e | right; eauto].
    now rewrite in_entries.
Qed.

Lemma next_row_distinct row : forall l star, sound row -> fits l star row ->
  NoDup row -> NoDup (next_row l star row).
Proof.
  induction row as [|t rest IH]; intros l star Hs Hf distinct; [constructor|].
  destruct (children_fit _ _ _ _ Hs Hf) as (Hl & Hz & differ).
  pose proof (next_fits _ _ _ _ Hs Hf) as next. destruct Hs as (_ & _ & Hs).
  apply NoDup_cons_iff in distinct as [fresh distinct]. cbn [next_row]. apply NoDup_join; auto.
  - apply NoDup_image; [|now apply entries_differ]. now intros x y [_ E]%app_inj_tail.
  - intros x (e & <- & _)%in_map_iff (u & e' & H & _ & [-> _]%app_inj_tail)%in_next_row; auto.
Qed.

Lemma sound_steps earlier t u later : sound (earlier ++ t :: u :: later) -> move plus_leaf t u.
Proof.
  induction earlier; simpl; [|tauto]. intros (? & [? _] & ? & _). now apply neighbours_move.
Qed.

Lemma only_the_root t : is_tree 1 t <-> t = [0].
Proof.
  split; [now intros (size & [|? ?] & -> & _) | intros ->; split; [|exists []]; easy].
Qed.

Lemma in_row k : forall t, In t (row k) <-> is_tree (2 + k) t.
Proof.
  induction k as [|k IH]; intros x; cbn [row plus]; rewrite trees_are_children by lia.
  - setoid_rewrite only_the_root. split.
    + intros [<-|[]]. now exists [0], 1.
    + intros (t & e & -> & range & ->). left. cbn in range. now replace e with 1 by lia.
  - destruct (rows_sound k). rewrite in_next_row by auto using starry_fits.
    now setoid_rewrite IH.
Qed.

Lemma row_distinct k : NoDup (row k).
Proof.
  induction k; [repeat constructor; auto|].
  destruct (rows_sound k). apply next_row_distinct; auto using starry_fits.
Qed.

Lemma nakano_correct : nakano_claim nakano.
Proof.
  intros [|[|k]] Hn; [lia | |]; (split; [|split]).
  - intros t. rewrite only_the_root. simpl. intuition.
  - repeat constructor. auto.
  - now intros [|? [|? ?]].
  - apply in_row.
  - apply row_distinct.
  - intros earlier t u later E. apply (sound_steps earlier _ _ later). rewrite <- E.
    apply rows_sound.
Qed.
