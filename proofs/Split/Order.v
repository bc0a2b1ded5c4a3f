(** The split order, as docs/split.md defines it. A forest is a [bracketing]: its first root's
    descendants, and its other trees. *)
Require Import Treegray.Claims.

(** * Arithmetic on bounds *)
Definition is_zero (b : bound) : bool := match b with Finite 0 => true | _ => false end.
Definition less (b : bound) : bound := match b with Finite x => Finite (x - 1) | _ => b end.
Definition more (b : bound) : bound := match b with Finite x => Finite (1 + x) | _ => b end.
Definition clip (x : nat) (b : bound) : nat := match b with Finite y => min x y | _ => x end.
Definition holds (b : bound) (x : nat) : bool := clip x b =? x.

Definition times (a b : bound) : bound :=
  match a, b with
  | Finite x, Finite y => Finite (x * y)
  | _, _ => if is_zero a || is_zero b then Finite 0 else Infinite
  end.

(** * Classes *)
Inductive class := Ordered (w h D : bound) | Binary (h : bound).

Definition left_class (c : class) : class :=
  match c with Ordered _ h D => Ordered D (less h) D | Binary h => Binary (less h) end.

Definition right_class (c : class) : class :=
  match c with Ordered w h D => Ordered (less w) h D | Binary h => Binary (less h) end.

Fixpoint ordered_capacity (w : bound) (h : nat) (D : bound) : bound :=
  match h with 0 => Finite 0 | S h => times w (more (ordered_capacity D h D)) end.

Definition capacity (c : class) : bound :=
  match c with
  | Ordered w (Finite h) D => ordered_capacity w h D
  | Ordered w Infinite D => times w (if is_zero D then Finite 1 else Infinite)
  | Binary (Finite h) => Finite (2 ^ h - 1)
  | Binary Infinite => Infinite
  end.

(** * The odometer. A direction is [true] for forward. *)
Definition pass (forward : bool) (l : list bracketing) := if forward then l else rev l.

Fixpoint odometer (join : bracketing -> bracketing -> bracketing) outer inner forward :=
  match outer with
  | [] => []
  | a :: rest => map (join a) (pass forward inner) ++ odometer join rest inner (negb forward)
  end.

(** * One list, from those of smaller sizes. Its two parts have [m] vertices between them. *)
Section Assembly.
  Variables (smaller : class -> nat -> list bracketing) (c : class) (m : nat).

  Definition lefts (k : nat) := smaller (left_class c) k.
  Definition rights (k : nat) := smaller (right_class c) (m - k).

  Definition first_k := m - clip m (capacity (right_class c)).
  Definition last_k := clip m (capacity (left_class c)).
  Definition ks := seq first_k (1 + last_k - first_k).

  Definition roomy := holds (capacity (left_class c)) m.
  Definition left_is_outer (k : nat) := roomy && (k <=? m - k).

  (** The forests for one [k], given the directions of the left and the right. *)
  Definition stage (ways : bool * bool) (k : nat) : list bracketing :=
    if left_is_outer k
    then odometer Pair (pass (fst ways) (lefts k)) (rights k) (snd ways)
    else odometer (fun r l => Pair l r) (pass (snd ways) (rights k)) (lefts k) (fst ways).

  (** The directions after that stage. Each pass reverses its part. *)
  Definition after (ways : bool * bool) (k : nat) : bool * bool :=
    if left_is_outer k
    then (negb (fst ways), xorb (snd ways) (Nat.odd (length (lefts k))))
    else (xorb (fst ways) (Nat.odd (length (rights k))), negb (snd ways)).

  Fixpoint stages (ways : bool * bool) (remaining : list nat) : list bracketing :=
    match remaining with [] => [] | k :: rest => stage ways k ++ stages (after ways k) rest end.

  (** The left's last pass is forward if its first is and it makes an odd number, or neither. *)
  Definition opening : bool * bool :=
    if roomy then (fst (fold_left after ks (false, false)), true) else (true, Nat.even first_k).

  Definition assemble : list bracketing := stages opening ks.
End Assembly.

(** The forests of one class and size. [fuel] only shows Coq that the recursion ends. *)
Fixpoint forests (fuel : nat) (c : class) (size : nat) : list bracketing :=
  match size, fuel with
  | 0, _ => [Operand]
  | S m, S fuel => if holds (capacity c) size then assemble (forests fuel) c m else []
  | _, 0 => []
  end.

Definition listing (c : class) (n : nat) : list tree := map as_tree (forests (n - 1) c (n - 1)).

Definition bounded (H D : bound) := listing (Ordered D H D).
Definition binary (H : bound) := listing (Binary H).
