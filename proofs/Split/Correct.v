(** The listing of any class is a Gray code for its members. *)
Require Import Treegray.Claims Treegray.Lists Treegray.Split.Order Treegray.Split.Once.
Require Import Treegray.Split.Odometer Treegray.Split.Steps Treegray.Split.Depths.
Require Import Treegray.Split.Bounds.

Lemma in_listing c n t : 1 <= n ->
  In t (listing c n) <-> is_tree n t /\ exists b, t = as_tree b /\ member c b.
Proof.
  intros Hn. unfold listing. rewrite in_map_iff, trees_are_bracketings. split.
  - intros (b & <- & [? ?]%forests_belong). split; exists b; split; (easy || lia).
  - intros [(b & -> & <-) (b' & <-%as_tree_injective & ?)]. exists b.
    replace (1 + size b - 1) with (size b) by lia. auto using forests_complete.
Qed.

Lemma listing_steps c n earlier t u later :
  listing c n = earlier ++ t :: u :: later -> move plus_last_leaf t u.
Proof.
  unfold listing. intros E. eapply path_steps; [|exact E].
  eapply path_map; [exact step_is_a_move|]. apply (gray _ _ (forests_good _)); [lia|].
  destruct (forests (n - 1) c (n - 1)) as [|b ?] eqn:list; [now destruct earlier|].
  destruct (forests_belong (n - 1) c (n - 1) b) as [<- ?]; [rewrite list; now left|].
  now apply member_fits.
Qed.

Lemma listing_correct c n (wanted : tree -> Prop) : 1 <= n ->
  (forall b, member c b <-> wanted (as_tree b)) ->
  gray_code (fun t => is_tree n t /\ wanted t) plus_last_leaf (listing c n).
Proof.
  intros Hn same. split; [|split].
  - intros t. rewrite in_listing by exact Hn. split.
    + intros (? & b & -> & ?%same). auto.
    + intros [H ?]. split; [exact H|]. apply trees_are_bracketings in H as (b & -> & _).
      exists b. now rewrite same.
  - apply NoDup_image; [apply as_tree_injective | apply forests_distinct].
  - apply listing_steps.
Qed.

Lemma bounded_correct : bounded_claim bounded.
Proof. intros H D n Hn. apply listing_correct; [exact Hn | apply bounded_member]. Qed.

Lemma binary_correct : binary_claim binary.
Proof.
  intros H n Hn. apply listing_correct; [exact Hn|]. intros b. rewrite binary_member.
  split; [eauto | now intros (b' & <-%as_tree_injective & ?)].
Qed.
