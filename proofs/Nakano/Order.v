(** Nakano's order, as src/nakano/rule.rs defines it. *)
Require Import Treegray.Claims.

(** The entries appended by a tree's last child, and by the next tree's first. The tree's first
    child appends [l], it ends in [r], and the next tree ends in [s], or else [s] is 0. *)
Definition junction (l r s : nat) (star : bool) : nat * nat :=
  if s =? 0                                    then (if l =? 1 then 2 else 1, 0)
  else if ((r =? 1) || (s =? 1)) && negb (l =? 1) then (1, 1)
  else if (s =? 1) || star                     then (2, 2)
  else if r =? 1                               then (2, 1)
  else if l =? 1                               then (min r s, min r s)
  else if r <? s                               then (1, r)
  else if s <? r                               then (s, s)
  else if l =? r                               then (r + 1, r + 1)
  else                                              (r, r).

(** What the children append between the first, [l], and the last, [z]. *)
Definition between (l z r s : nat) : list nat :=
  let rising := filter (fun e => negb (e =? l) && negb (e =? z)) (seq 1 (r + 1)) in
  if (l =? 1) && (1 <? s) then rising else rev rising.

Definition ending (t : tree) : nat := last t 0.
Definition child (t : tree) (e : nat) : tree := t ++ [e].

(** The children of a row of the family tree, or of what is left of one. *)
Fixpoint next_row (l : nat) (star : bool) (row : list tree) : list tree :=
  match row with
  | [] => []
  | t :: rest =>
      let r := ending t in
      let s := ending (hd [] rest) in
      let z := fst (junction l r s star) in
      map (child t) (l :: between l z r s ++ [z]) ++ next_row (snd (junction l r s star)) false rest
  end.

(** The trees with [2 + k] vertices. *)
Fixpoint row (k : nat) : list tree :=
  match k with 0 => [[0; 1]] | S k => next_row 1 true (row k) end.

Definition nakano (n : nat) : list tree :=
  match n with 0 => [] | 1 => [[0]] | S (S k) => row k end.
