(** What the nine rows guarantee, as facts about numbers alone. *)
Require Import Treegray.Claims Treegray.Lists Treegray.Nakano.Order.

(** Splits the goal by every comparison in it. *)
Ltac by_comparisons :=
  repeat match goal with
         | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); simpl
         | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); simpl
         end.

Ltac by_rows := unfold junction; by_comparisons; try lia.

Section Junction.
  Variables l r s : nat.
  Let z := fst (junction l r s false).
  Let l' := snd (junction l r s false).
  Hypothesis r_positive : 1 <= r.

  (** The hypothesis excludes the paper's case 4b3. *)
  Lemma last_child_differs : (2 <= s < r -> l <> s) -> 1 <= z <= r + 1 /\ z <> l.
  Proof. subst z. by_rows. Qed.

  Hypothesis s_positive : 1 <= s.

  Lemma equal_endings_agree : r = s -> z = l'.
  Proof. subst z l'. by_rows. Qed.

  Lemma unequal_endings : r <> s ->
    (z = l' /\ z <= r /\ (z <= s \/ l = 1 /\ s = 1)) \/ (l' = r /\ r < s /\ z <> r).
  Proof. subst z l'. by_rows. Qed.

  (** Rows 4 and 6 are the only ones whose two entries differ. *)
  Lemma junction_falls : l' < z -> l' = 1 /\ r = 1 /\ r < s.
  Proof. subst z l'. by_rows. Qed.

  Lemma junction_rises : z < l' -> z = 1 /\ 3 <= s.
  Proof. subst z l'. by_rows. Qed.

  (** An [l] below its tree's ending is the ending of the tree before. *)
  Lemma next_first_child : 1 <= l' <= s + 1 /\ (l' < s -> l' = r).
  Proof. subst l'. by_rows. Qed.
End Junction.

Lemma in_between l z r s e : In e (between l z r s) <-> 1 <= e <= r + 1 /\ e <> l /\ e <> z.
Proof.
  unfold between. destruct (_ && _); rewrite <- ?in_rev, filter_In, in_seq; by_comparisons; lia.
Qed.

Section Entries.
  Variables l z r s : nat.
  Hypotheses (first_fits : 1 <= l <= r + 1) (last_fits : 1 <= z <= r + 1) (differ : z <> l).

  Lemma in_entries e : In e (l :: between l z r s ++ [z]) <-> 1 <= e <= r + 1.
  Proof. simpl. rewrite in_app_iff, in_between. simpl. lia. Qed.

  Lemma entries_differ : NoDup (l :: between l z r s ++ [z]).
  Proof.
    constructor; [rewrite in_app_iff, in_between; simpl; lia|]. apply NoDup_join.
    - unfold between. destruct (_ && _); auto using NoDup_rev, NoDup_filter, seq_NoDup.
    - repeat constructor. auto.
    - intros e. rewrite in_between. simpl. lia.
  Qed.
End Entries.

(** Of four or more falling children, the second does not append 1. *)
Lemma second_child l z r s : l <> 1 -> 3 <= r -> hd 0 (between l z r s ++ [z]) <> 1.
Proof.
  intros falling wide. destruct r as [|[|[|r]]]; try lia. unfold between.
  replace (S (S (S r)) + 1) with (S r + 3) by lia.
  rewrite seq_app, filter_app, rev_app_distr. destruct (Nat.eqb_spec l 1); [lia|].
  cbn [andb]. generalize (rev (filter (fun e => negb (e =? l) && negb (e =? z)) (seq 1 (S r)))).
  intros smaller. remember (1 + S r) as top. cbn [seq filter].
  destruct (Nat.eqb_spec top l), (Nat.eqb_spec top z), (Nat.eqb_spec (S top) l),
    (Nat.eqb_spec (S top) z),
    (Nat.eqb_spec (S (S top)) l), (Nat.eqb_spec (S (S top)) z); simpl; lia.
Qed.
