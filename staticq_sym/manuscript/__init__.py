"""Find the numbers in a manuscript, and match them to the paper's claims and to its author's.

1. `document` is the one reader. `reading` opens the file, with `includes`, `pdf` and `webpage`.
   `pages` and `figures` remove what typesetting adds, `macros` and `markup` what is not printed,
   and `scanning` finds the decimals.
2. `landmarks` says what the paper prints where, and `matching` aligns the two, in one of the
   `orders`. `sentences` and `comparison` read the inputs that each number is stated for. If a copy
   differs wholesale, `diagnosis` names the cause.
3. For `verify --paper`, `draft` accounts for every decimal, and `revision` judges the paper's.
4. `claims_file` reads an author's own claims, about `quantities`. `formulas` reads their formulas,
   and `identities` refutes or proves one in the `regions` where it should hold.
"""
