//! The text below the options in each command's help.

pub const EXAMPLES: &str = "\
Examples:
  treegray list 5                               every tree with 5 vertices
  treegray list 18 --format moves               the moves between trees
  treegray list 5 --binary                      every bracketing of 5 operands
  treegray list 4 --arities 3 --by operators    every ternary tree with 4 inner vertices
  treegray list 5 --symbols 'x 1 sin/1 +/2'     every formula of 5 symbols
  treegray count 100                            how many trees there are
  treegray rank '(())()'                        where a tree stands in the listing
  treegray unrank 30 123456789                  the tree that stands there
  treegray sample 30 --seed 1                   a random tree
  treegray draw 5 > listing.svg                 a picture";

pub const LIST: &str = "\
Formats:
  depths           0 1 2 1 2 2             depths in preorder
  parens           (())(()())              no pair for the root
  bits             1100110100              the same word
  brackets         [[[]], [[], []]]        with the root; valid JSON
  parents          0 1 2 1 4 4             numbered in preorder from 1
  degrees          2 1 0 2 0 0             numbers of children, in preorder
  binary           ((0,1),((2,(3,4)),5))   a bracketing of N operands
  newick           ((),(,));
  newick-numbered  ((2)1,(4,5)3)0;
  moves            4 3 1 3                 from, to, from_depth, to_depth; one line fewer than trees

With --binary, the formats other than binary show a forest of N vertices, not the bracketing.
Add --full for the bracketing's own 2N - 1 vertices.

Formats with --symbols:
  postfix          x sin 1 +               the default
  prefix           + sin x 1
  calls            +(sin(x),1)

Examples:
  treegray list 6 --format parens
  treegray list 9 --max-degree 2 --format degrees
  treegray list 4 --binary --full --format degrees
  treegray list 6 --arities 2- --by leaves --format newick
  treegray list 2 --symbols 'x 1 sin/1 +/2' --by operators --format calls
  treegray list 30 --start 1000000 --count 10
  treegray list 20 --shard 3/64 > part3.txt
  treegray list 20 --shard 3/64 --skip 1000 >> part3.txt";

pub const RANK: &str = "\
Blank lines and # comments are skipped. Text that could mean two things is refused, unless --format
is given. With --symbols, the formats are postfix, which is the default, prefix and calls.

Examples:
  treegray rank 0 1 2 2 1
  treegray rank '((A:0.1,B:0.2),C);'
  treegray rank --symbols 'x 1 sin/1 +/2' x sin 1 +
  treegray rank --symbols 'x 1 sin/1 +/2' --format calls '+(sin(x), 1)'
  treegray rank --format parents < trees.txt";

pub const UNRANK: &str = "\
Examples:
  treegray unrank 30 123456789 --format newick
  treegray unrank 30 --strict < ranks.txt";

pub const STRICT: &str = "Make each notice about skipped or doubtful input an error";
