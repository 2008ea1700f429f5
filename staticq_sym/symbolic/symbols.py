"""The paper's symbols. Units are μ = c = 1, unless a formula holds μ or c."""

import sympy as sp

#: The arrival rate λ, the cutoff γ and the number of servers C.
lam = sp.Symbol("lambda", positive=True)
gamma = sp.Symbol("gamma", integer=True, nonnegative=True)
C = sp.Symbol("C", integer=True, positive=True)

#: One server's service rate, and the cost of a customer in the system for a unit of time.
mu, c = sp.symbols("mu c", positive=True)

#: A dynamic policy's arrival rate λₖ and the service rate μₖ, in state k.
births = sp.IndexedBase("lambda")
deaths = sp.IndexedBase("mu")

#: Linear demand λ = b − ap, with b = κa.
a, b, kappa = sp.symbols("a b kappa", positive=True)

#: States and indices of sums.
i, j, k, ell, n = sp.symbols("i j k l n", integer=True, nonnegative=True)

#: A value of the congestion ratio, and the root s = √(b − a + 1) of Section 3.4.
y, s = sp.symbols("y s", positive=True)

#: The weight wᵢ of state i, their sum D, and the numerator N of the congestion ratio N/D.
weights = sp.IndexedBase("w")
D, N = sp.symbols("D N", positive=True)

#: The load per server λ/C, and one over Erlang's loss probability for C servers at λ = C.
rho, J = sp.symbols("rho J", positive=True)

#: The small number and the constant of the demand on which static policies do worst.
epsilon, K = sp.symbols("varepsilon K", positive=True)

#: Parts of a formula in radicals, which are named to keep its lines short.
t, u, v, z = sp.symbols("t u v z", positive=True)
