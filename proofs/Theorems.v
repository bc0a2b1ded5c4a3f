(** The claims of Claims.v, for the orders that the two files named Order.v define. *)
Require Import Treegray.Claims Treegray.Nakano.Order Treegray.Split.Order.
Require Treegray.Nakano.Correct Treegray.Split.Correct.

Theorem nakano_is_a_gray_code : nakano_claim nakano.
Proof. exact Nakano.Correct.nakano_correct. Qed.

Theorem bounded_is_a_gray_code : bounded_claim bounded.
Proof. exact Split.Correct.bounded_correct. Qed.

Theorem binary_is_a_gray_code : binary_claim binary.
Proof. exact Split.Correct.binary_correct. Qed.
