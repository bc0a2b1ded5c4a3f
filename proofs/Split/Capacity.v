(** How a class's capacity relates to those of its parts. The other files need no more of it. *)
Require Import Treegray.Claims Treegray.Split.Order.

Definition is_empty (c : class) : bool :=
  match c with Ordered w h _ => is_zero w || is_zero h | Binary h => is_zero h end.

(** The first root and its two parts. The right holds as much as the left, or else nothing. *)
Definition divides (whole l r : bound) : Prop :=
  match whole, l, r with
  | Finite x, Finite a, Finite b => x = 1 + a + b /\ (b = 0 \/ a <= b)
  | Infinite, _, Infinite => True
  | Infinite, Infinite, Finite b => b = 0
  | _, _, _ => False
  end.

Lemma ordered_unfolds w h D :
  capacity (Ordered w h D) =
  if is_zero h then Finite 0 else times w (more (capacity (Ordered D (less h) D))).
Proof.
  destruct h as [[|h]|]; simpl; [reflexivity | now rewrite Nat.sub_0_r |].
  now destruct D as [[|D]|].
Qed.

Lemma empty_capacity c : is_empty c = true -> capacity c = Finite 0.
Proof.
  destruct c as [w h D|[[|h]|]]; try easy. rewrite ordered_unfolds. cbn [is_empty].
  destruct (is_zero h); [easy|]. destruct w as [[|w]|]; try easy. now destruct (capacity _).
Qed.

Lemma capacity_divides c : is_empty c = false ->
  divides (capacity c) (capacity (left_class c)) (capacity (right_class c)).
Proof.
  destruct c as [w h D|[[|h]|]]; try easy.
  - cbn [is_empty left_class right_class]. intros [Hw Hh]%orb_false_iff.
    rewrite (ordered_unfolds w), (ordered_unfolds (less w)), Hh.
    destruct (capacity _), w as [[|[|w]]|]; simpl; try easy; nia.
  - intros _. simpl. rewrite Nat.sub_0_r. pose proof (Nat.pow_nonzero 2 h). lia.
Qed.

Lemma holds_within b x : holds b x = true <-> within x b.
Proof. unfold holds. rewrite Nat.eqb_eq. destruct b; simpl; lia. Qed.

Lemma occupied c m : within (S m) (capacity c) -> is_empty c = false.
Proof. destruct (is_empty c) eqn:E; [rewrite (empty_capacity c E); simpl; lia | easy]. Qed.

(** Turns a goal about the sizes in a class that is not empty into linear arithmetic. *)
Ltac by_capacities c :=
  let H := fresh in
  assert (H : is_empty c = false) by eauto using occupied; apply capacity_divides in H;
  unfold roomy, holds, first_k, last_k in *; rewrite ?Nat.eqb_eq, ?Nat.eqb_neq in *;
  destruct (capacity c), (capacity (left_class c)), (capacity (right_class c));
  cbn [divides within clip] in *; try easy; try lia.

Lemma in_ks c m k : within (S m) (capacity c) ->
  In k (ks c m) <->
  k <= m /\ within k (capacity (left_class c)) /\ within (m - k) (capacity (right_class c)).
Proof. intros fits. unfold ks. rewrite in_seq. by_capacities c. Qed.
