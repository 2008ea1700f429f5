import pytest

from staticq_sym.core.signs import in_encoding


@pytest.mark.parametrize(
    ("text", "spelled"),
    [
        ("(√t + 10/√t)/2", "(sqrt(t) + 10/sqrt(t))/2"),
        ("∛((997 + 69√69)/2)", "cbrt((997 + 69*sqrt(69))/2)"),
        ("2√3λ + √λ + √2√1.5", "2*sqrt(3)*lambda + sqrt(lambda) + sqrt(2)*sqrt(1.5)"),
        ("λN + 2λμ + (a)λ_k", "lambda*N + 2*lambda*mu + (a)*lambda_k"),
        ("x¹⁰ + yⁿ⁺¹ + z⁻¹ + λ⁴t", "x^10 + y^(n+1) + z^(-1) + lambda^4*t"),
        ("λᵢPᵢ = μᵢ₊₁P₁₀", "lambda_i*P_i = mu_(i+1)*P_10"),
        ("Σλ_i, Σ[i=0..n], λ̃ ≥ f″", "sum lambda_i, sum[i=0..n], lambda~ >= f''"),
    ],
)
@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_spelled_formula_means_the_same(text, spelled, encoding):
    assert in_encoding(text, encoding) == spelled
    assert in_encoding(text, "utf-8") == text


def test_what_the_encoding_has_is_kept():
    assert in_encoding("café: 2λ² × √t", "cp1252") == "café: 2*lambda^2 × sqrt(t)"
    assert in_encoding("2λN ≤ √t", "cp1253") == "2λN <= sqrt(t)"
